import { type Candidate, defineFinder, type Source } from './finder.js';
import { readQuoted } from './quoted.js';
import { passwordRule } from './rules.js';
import { endOf } from './surroundings.js';

interface Statement {
  keyword: string;
  /** From the keyword to the first password. */
  lead: RegExp;
  /** From the end of one password to the next. */
  next?: RegExp;
  /** The start of a lead that may go on over several lines. */
  opening?: RegExp;
}

const LONGEST_LEAD = 400;

const STATEMENTS: readonly Statement[] = [
  { keyword: 'sentinel auth-pass', lead: /sentinel auth-pass \S{1,80} /iy },
  // SNMPv3 takes one password to authenticate and one to encrypt.
  {
    keyword: 'createUser ',
    lead: /createUser (?:-e \S{1,80} )?\S{1,80} (?:MD5|SHA(?:-\d{3})?) /y,
    next: / (?:DES|AES(?:-?\d{3})?) /y,
  },
  // JAAS lists the accounts of Kafka and ZooKeeper after the server's own.
  {
    keyword: 'LoginModule required',
    opening: /LoginModule required\s/y,
    lead: /LoginModule required\s[^;]{0,140}?\buser_[\w.-]{1,60}=(?=\\?")/y,
    next: /[\s\\]{1,40}user_[\w.-]{1,60}=(?=\\?")/y,
  },
  // A here-document that is typed into an FTP client.
  {
    keyword: 'ftp -',
    opening: /ftp -[^\r\n<]{1,100}<</y,
    lead: /ftp -[^\r\n<]{1,100}<<[^\r\n]{1,60}\s{1,20}(?:open [^\r\n]{1,60}\s{1,20})?(?:user \S{1,60}|quote USER \S{1,60}\s{1,20}quote PASS) /y,
  },
  // HTTPie.
  { keyword: ' -a ', lead: /(?<=(?:^|[\s(])https?) -a ["']?[\w.@-]{1,60}:/y },
];

/** Statements of servers and clients that give a password by its position. */
export const statementFinder = defineFinder(
  STATEMENTS.map(({ keyword }) => keyword),
  [passwordRule],
  readStatement,
);

function readStatement({ text, onFarSign }: Source, hit: number): Candidate[] | undefined {
  for (const { lead, next, opening } of STATEMENTS) {
    if (onFarSign && opening && endOf(opening, text, hit) >= 0) onFarSign({ start: hit, end: hit + LONGEST_LEAD });
    const candidates: Candidate[] = [];
    for (let at = endOf(lead, text, hit); at >= 0; ) {
      const string = readQuoted(text, at);
      const after = string?.after ?? endOf(/[^\s"'`]{1,200}/y, text, at);
      if (after < 0) break;
      candidates.push({
        start: string?.start ?? at,
        end: string?.end ?? after,
        construct: 'directive',
        kind: 'password',
      });
      at = next ? endOf(next, text, after) : -1;
    }
    if (candidates.length > 0) return candidates;
  }
  return undefined;
}
