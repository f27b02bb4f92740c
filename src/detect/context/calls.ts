import type { Span } from '../../text/spans.js';
import { looksLikePassword } from '../judge/chosen.js';
import { noteExtent } from './far-context.js';
import { type Candidate, defineFinder, type Source } from './finder.js';
import { type ListItem, readList } from './lists.js';
import { passwordRule, secretRule } from './rules.js';
import { endOf, lineBefore, openQuote } from './surroundings.js';

interface Signature {
  /** Matches the end of the function's name. */
  name: RegExp;
  /** The place of the secret among the arguments, from 0. At -1 it is only a guess. */
  position: number;
  kind?: 'secret';
}

const SIGNATURES: readonly Signature[] = [
  { name: /mysqli?_real_connect$/, position: 3 },
  {
    name: /(?:getConnection|mysqli?_p?connect|ClientSecretCredential|MongoCredential\.create\w{0,12}Credential|SftpClient|SshClient|new +\\?(?:mysqli|PDO|Sequelize)|DBI->connect|ftp_login|ldap_bind|PlainAuth|imap_open|(?:MySQLdb|pymysql)\.connect)$/,
    position: 2,
  },
  {
    name: /(?:log_?in|sign_?in(?:WithEmailAndPassword)?|authenticate(?:Async)?|authPassword|basic_?auth\w{0,14}|DigestAuth|NtlmAuth|Credentials?|PasswordAuthentication\w{0,5}|PasswordToken|simple_bind(?:_s)?|oci_connect|\bauth|UserPassword|Credentials\.(?:basic|create)|GraphDatabase\.auth|auth\.basic|X509Certificate2|username_pw_set|yagmail\.SMTP)$/i,
    position: 1,
  },
  {
    name: /(?:(?:jwt|JWT)\.(?:sign|verify|encode|decode)|createHmac|createCipher(?:iv)?|createDecipher(?:iv)?|AES\.(?:en|de)crypt|\.HmacSHA\d+|OAuth1?(?:User)?Handler|\.signWith|algoliasearch)$/,
    position: 1,
    kind: 'secret',
  },
  {
    name: /(?:hmac\.new|SecretKeySpec|Fernet|cookieParser|Algorithm\.HMAC\d+|hmacShaKeyFor|SymmetricSecurityKey|NewCookieStore|from_secret|KeyCredential|[. ]Wallet|\.SignedString|URLSafe(?:Timed)?Serializer)$/,
    position: 0,
    kind: 'secret',
  },
  { name: /credentials\.NewStatic(?:V[24]|CredentialsProvider)$/, position: 1, kind: 'secret' },
  { name: /(?:key|trust)_?store\.(?:load|getKey)$/i, position: 1 },
  { name: /smtp\.start$/, position: 2 },
  { name: /SMTP\.start$/, position: 4 },
  { name: /WiFi\.begin$/, position: 1 },
  {
    name: /(?:[cC]onnect(?:ion)?|\bFTP(?:_TLS)?|create_(?:super)?user|[mM]anager\.CreateAsync|URL\.create)$/,
    position: -1,
  },
  { name: /hash_hmac$/, position: 2, kind: 'secret' },
  {
    name: /(?:bcrypt\.hash(?:Sync|pw)?|password_hash|Hash::make|make_password|asswordEncoder(?:\(\))?\.encode|Password\.create|(?:pwd|crypt|password)_context\.hash|(?:[.:]|redis->)auth)$/,
    position: 0,
  },
];

const KEYWORDS =
  'connect mysqli pdo( sequelize( login log_in signin sign_in auth credential password _bind imap_open jwt. hmac cipher crypt keyspec securitykey( wifi.begin ftp( ftp_tls( create_user create_superuser fernet( cookieparser( cookiestore( from_secret( ::make( signwith( pw_set( certificate2( sftpclient( sshclient( yagmail. wallet( createasync( url.create( algoliasearch( store.load( store.getkey( smtp.start( signedstring( urlsafetimed urlsafeseri _context.hash(';

/** Passwords and keys that well-known functions take by position: `login("user", "x")`, `jwt.sign(claims, "x")`. */
export const callFinder = defineFinder(
  KEYWORDS.split(' ').flatMap(withSpacedBracket),
  [passwordRule, secretRule],
  readCall,
  ['(', `"'`],
);

function withSpacedBracket(keyword: string): string[] {
  return keyword.endsWith('(') ? [keyword, keyword.replace('(', ' ')] : [keyword];
}

function readCall(source: Source, hit: number): Candidate | undefined {
  const { text } = source;
  // `auth=("user", "x")` is a call in all but name.
  const nameEnd = endOf(/[\w.:]{1,40}/y, text, hit);
  const bracket = text[nameEnd] === ' ' && source.place.format === 'code' ? endOf(/ {1,8}/y, text, nameEnd) : nameEnd;
  const open =
    text[bracket] === '('
      ? bracket
      : nameEnd === hit + 4
        ? endOf(/auth ?= ?\(|(?<=basic_)auth (?=["'])/y, text, hit) - 1
        : -1;
  if (open < 0) return undefined;
  if (endOf(/[^"'\r\n]{0,120}(?:["']|(?<!;)[\r\n])/y, text, open) < 0) return undefined;
  const name = text.slice(Math.max(0, nameEnd - 40), nameEnd);
  const signatures = SIGNATURES.filter((signature) => signature.name.test(name));
  if (signatures.length === 0) return undefined;
  // Reading on past a key, through the options that follow it, would only make a history scan read more.
  const limit = Math.max(...signatures.map(({ position, kind }) => (kind === 'secret' ? position + 1 : 5)));
  const { items, end } = readList(text, open, limit);
  noteExtent(source, open, end);
  for (const { position, kind = 'password' } of signatures) {
    // sbt takes a realm and a host first.
    const isSbt = items.length === 4 && /\bCredentials$/.test(name) && /\.(?:sbt|scala)$/.test(source.path);
    const secret = position < 0 ? guess(text, items) : items[isSbt ? 3 : position]?.string;
    if (!secret || (position === 0 && name.endsWith('auth') && items.length > 1)) continue;
    // `login('google', 'oauth2')` names a method.
    if (/^(?:oauth|saml|openid|oidc)\d?$/i.test(text.slice(secret.start, secret.end))) return undefined;
    const isBasic = position === 1 && kind === 'password';
    // `authenticate("local", "session")` and `login(request, "page")` name no user.
    const doubtful = position < 0 || (isBasic && (!items[0]?.string || /authenticate$/i.test(name)));
    // A call inside a string is being quoted, by an error message for one.
    const illustrative = openQuote(lineBefore(text, hit, 100)) !== undefined;
    return { start: secret.start, end: secret.end, construct: 'argument', kind, doubtful, illustrative };
  }
  return undefined;
}

/** The password of Oracle's `"user/password@service"`, an argument that looks like one, or the last of two strings. */
function guess(text: string, items: ListItem[]): Span | undefined {
  const first = items[0]?.string;
  const oracle = first && /^(\w{1,40}\/)([^\s@/]{1,80})@\w/.exec(text.slice(first.start, first.end));
  if (first && oracle)
    return { start: first.start + (oracle[1] as string).length, end: first.start + oracle[0].length - 2 };
  const telling = items
    .slice(1)
    .find(({ string }) => string && looksLikePassword(text.slice(string.start, string.end)));
  return telling?.string ?? (items.at(-2)?.string && items.at(-1)?.string);
}
