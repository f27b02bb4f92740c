import { splitWords, wordList } from './words.js';

/**
 * How much a name says about its value. A `password` may be any word, a `secret` is seldom one,
 * a `token` counts only when it looks generated, and a `hint` (`key`, `salt`) needs more than that.
 */
export type NameKind = 'password' | 'secret' | 'token' | 'hint';

export interface NameMeaning {
  kind: NameKind;
  words: readonly string[];
  /** The name may as well belong to a message or a switch: `forgotPassword`, `PASSWORD_FOR_X`. */
  doubtful: boolean;
}

/** Whether a variable or key of this name would hold a credential. */
export function isSecretName(name: string): boolean {
  const meaning = meaningOf(name);
  return meaning !== undefined && meaning.kind !== 'hint' && !meaning.words.some(isSwitchWord);
}

const known = new Map<string, NameMeaning | null>();

export function meaningOf(name: string): NameMeaning | undefined {
  const earlier = known.get(name);
  if (earlier !== undefined) return earlier ?? undefined;
  if (known.size > 20_000) known.clear();
  const meaning = interpret(name);
  // A slice would keep the whole scanned text alive.
  known.set([...name].join(''), meaning ?? null);
  return meaning;
}

function interpret(name: string): NameMeaning | undefined {
  const words = splitWords(name.replace(OTHER_SPELLINGS, (word) => (/^s/i.test(word) ? 'Secret' : 'Password'))).flatMap(
    splitGlued,
  );
  const head = words.findLastIndex((word) => isPasswordWord(word) || isKeyWord(word) || isPlural(word));
  // A run of base64 falls into many short pieces, one of which may spell "pw".
  if (head < 0 || words.filter((word) => word.length <= 2).length > 5) return undefined;
  const tail = words.slice(head + 1).filter((word) => !isQualifier(word) && !/^\d/.test(word));
  if (tail.some(isDescriptor) || tail.length > 2 || name.endsWith('-')) return undefined;
  const kind = kindOf(words[head] as string, words.slice(0, head), name);
  if (!kind) return undefined;
  const ownWords = splitWords(name.slice(name.lastIndexOf('.') + 1));
  const isVague = tail.length > 0 || (words[head] === 'pass' && isVaguePass(name));
  return { kind, words, doubtful: isVague || ownWords.some(isSwitchWord) || words.some(isMessageWord) };
}

const OTHER_SPELLINGS =
  /secretOrKey$|sonar[._]login$|(?:masterauth|authtok|^keyMaterial|ERLANG_COOKIE|(?<=(?:admin|user|card|sim|security|access|master|login|unlock)_)pin)$/i;

/** `passValue` and `anyPass` are seldom passwords, unlike `dbPass`. */
function isVaguePass(name: string): boolean {
  const previous = /([A-Z]?[a-z]+)Pass$/.exec(name)?.[1]?.toLowerCase();
  return previous ? !isAccountWord(previous) && !isAccessWord(previous) : /^pass[A-Z_][a-z]/.test(name);
}

function kindOf(head: string, before: readonly string[], name: string): NameKind | undefined {
  const previous = before.at(-1);
  if (isPlural(head)) return isResourceWord(previous) ? undefined : 'token';
  if (isPasswordWord(head)) {
    if (head === 'pass' && isOtherPass(previous)) return undefined;
    return head === 'pwd' && /^OLD_?PWD$/.test(name) ? 'token' : 'password';
  }
  if (before.some(isPublicWord)) return undefined;
  if (head === 'secret') return isResourceWord(previous) ? undefined : 'secret';
  // Cloud APIs call their idempotency token a client token.
  if (head === 'token' && /^[cC]lientToken$/.test(name)) return 'hint';
  if (head === 'token') return isOtherToken(previous) ? undefined : isAccessWord(previous) ? 'secret' : 'token';
  if (head === 'salt') return previous && name === name.toUpperCase() ? 'token' : 'hint';
  if (head !== 'key' && head !== 'keys') return 'token';
  if (isOtherKey(previous) || previous === 'id') return undefined;
  if (isAccessWord(previous)) return head === 'key' ? 'secret' : 'token';
  if (before.some(isAccessWord)) return 'token';
  return previous && head === 'key' && name === name.toUpperCase() ? 'token' : 'hint';
}

/** `dbpasswd`, `PGPASSWORD` and `apikey` are two words. */
function splitGlued(word: string): string[] {
  const [, first, second] = /^(.+?)(password|passwd|passphrase|secret|token|pass|pwd|key|pw)$/.exec(word) ?? [];
  if (!first || !second) return [word];
  return second.length > 4 || second === 'pwd' || isAccessWord(first) || isAccountWord(first)
    ? [first, second]
    : [word];
}

/** `DB_PASSWORD` and `smtpPass` belong to a service, where a plain `password` may be a caption. */
export function namesAnAccount(name: string): boolean {
  const words = splitWords(name);
  return (
    words.length === 2 &&
    isAccountWord(words[0]) &&
    !/^(?:my|new|old|user|login|key|e?mail|store)$/.test(words[0] as string)
  );
}

const isPasswordWord = wordList(`password passwd passphrase passcode pass pwd pw pword psw pswd passw psk
  passe passwort kennwort wachtwoord senha contrasena contraseña`);
const isPlural = wordList('passwords secrets');
const isKeyWord = wordList('secret token key keys auth credential credentials creds salt pepper bearer pat');
/** Before `key` or `token`, these make a `secret`. */
export const ACCESS_WORDS = `api secret access auth private priv signing sign encryption encrypt crypto master app
  application client consumer license licence account subscription shared preshared admin service hmac jwt aes oauth
  refresh bearer bot personal webhook deploy write ingest server cipher security`;
const isAccessWord = wordList(ACCESS_WORDS);
const isAccountWord = wordList(`db user root mysql pg sql ftp smtp mail ssh redis ldap store key keystore trust require
  bind proxy wifi gmail email mongo login my new old rpc srcstore deststore`);
const isQualifier = wordList(`value val base string str text plain plaintext raw hex b encoded bytes default prod
  production dev development equals staging stage test live local qa uat sandbox old new primary secondary v admin root`);
const isDescriptor =
  wordList(`file files filename path dir directory folder url uri endpoint host port name names id ids
  arn ref type types kind length len size min max count limit field fields label labels title placeholder prompt hint
  help message msg error errors description desc regex regexp pattern format policy expiry expires expire expiration
  ttl timeout lifetime age enabled enable disabled required reset header param parameter prefix suffix algorithm
  algorithms alg method methods mode provider class input button btn form page view route template command cmd env var
  variable attribute attr column index selector strength validator validators validation hasher hashers encoder
  encryption version alias fingerprint thumbprint digest checksum sha md location source store storage manager
  user username email domain scope scopes issuer audience scheme strategy backend handler code codes binding usage
  exchange rounds time date at changed change mismatch rule rules chars characters icon link event address hash
  authentication status state option options flag flags group vault pair ring map set data info signature
  sig nonce challenge tag iv`);
const isSwitchWord = wordList(`is has use show hide allow enable disable ask prompt forgot forgotten reset change skip
  remember toggle generate validate verify check need needs no without`);
const isMessageWord = wordList(`label labels msg message messages error errors err invalid wrong incorrect bad enter
  confirm repeat retype missing empty weak lost title placeholder hint tooltip btn button icon field column
  attr attribute param prop property pref action route type event id txt lbl i18n lang expired`);
const isOtherPass = wordList(`by first second third last next single multi one two render shadow low high band proxy
  fastcgi uwsgi scgi grpc memcached should must will did all compiler final pre post num`);
const isPublicWord = wordList('public pub publishable site');
const isResourceWord = wordList('existing pull tls');
const isOtherToken = wordList(`page next prev previous continuation pagination sync cancel cancellation csrf xsrf
  idempotency request resume start end eos bos pad unk sep cls mask design version skip lock change verification`);
const isOtherKey = wordList(`primary foreign sort partition cache row object storage map translation message idempotency
  hot short shortcut routing unique index lookup host gpg pgp registry project range meta group item node search
  websocket socket issue asset trusted verifier recv option options`);
