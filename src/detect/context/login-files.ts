import type { Finder } from '../types.js';
import { type Candidate, judgeAll, sourceOf } from './finder.js';
import { passwordRule } from './rules.js';

/** Files that give passwords by position. The pattern's first group is the password. */
const FORMATS: readonly { name: RegExp; entry: RegExp }[] = [
  {
    name: /(?:^|\/)\.?pgpass(?:\.conf)?$/,
    entry: /^[^#\s:]{1,255}:(?:\d{1,5}|\*):[^:\r\n]{1,99}:[^:\r\n]{1,99}:(\S{1,500})/dgm,
  },
  { name: /(?:^|\/)[._]?(?:netrc|authinfo)$/, entry: /(?<!\S)password[ \t]{1,40}"?([^\s"]{1,500})/dg },
  { name: /(?:^|\/)[cp]h?ap-secrets$/, entry: /^[^#\s]{1,99}[ \t]{1,40}\S{1,99}[ \t]{1,40}"?([^\s"]{1,500})/dgm },
  {
    name: /(?:^|\/)(?:sasl_passwd|\.?passwd-s3fs|rsyncd\.secrets)$/,
    entry: /^(?:[^#\s]{1,255}[ \t]{1,40})?(?:[^#\s:]{1,99}:){1,2}(\S{1,500})[ \t]{0,9}$/dgm,
  },
  { name: /(?:^|\/)userlist\.txt$/, entry: /^"[^"\r\n]{1,99}"[ \t]{1,40}"([^"\r\n]{1,500})"/dgm },
  { name: /(?:^|\/)jmxremote\.password$/, entry: /^[\w.-]{1,99}[ \t]{1,40}(\S{1,500})[ \t]{0,9}$/dgm },
  { name: /(?:^|\/)snmpd\.conf$/, entry: /^r[ow]community6?[ \t]{1,40}(?!public\b)(\S{1,500})/dgm },
  { name: /\.ovpn$/, entry: /<auth-user-pass>\s{1,9}\S{1,99}\s{1,9}(\S{1,500})/dg },
  { name: /(?:^|\/)\.bundle\/config$/, entry: /^BUNDLE_\w{1,99}__\w{1,40}: "[^\s":]{1,99}:(?!\/)([^\s"]{1,500})"/dgm },
  { name: /(?:^|\/)(?:users\.acl|redis\.conf)$/, entry: /^user \S{1,99} [^\r\n>]{0,99}>(\S{1,500})/dgm },
  // A list of logins: the last word of a line, if it has a digit or a sign.
  {
    name: /(?:^|[/_-])(?:passwords|creds|credentials|logins|accounts)\.txt$/i,
    entry: /^[\w@. -]{1,99}[ :\t](?=[^\s:]{0,60}[\d!#$])([A-Za-z][^\s:/]{7,60})[ \t]{0,9}$/dgm,
  },
  { name: /(?:^|\/)ipsec\.secrets$/, entry: /: {0,9}(?:PSK|EAP|XAUTH) {1,9}"([^"\r\n]{1,500})"/dg },
];

export const loginFileFinder: Finder = {
  rules: [passwordRule],
  keywords: [],
  appliesTo: (path) => FORMATS.some(({ name }) => name.test(path)),
  find({ text, path }) {
    const entry = FORMATS.find(({ name }) => name.test(path))?.entry;
    const candidates = [...(entry ? text.matchAll(entry) : [])].map(({ indices }): Candidate => {
      const [start, end] = indices?.[1] ?? [0, 0];
      return { start, end, construct: 'credential-file', kind: 'password' };
    });
    const source = sourceOf(text, path);
    return judgeAll({ ...source, place: { ...source.place, format: 'settings' } }, candidates);
  },
};
