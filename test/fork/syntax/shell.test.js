import { expect, test } from 'vitest';
import { edit, edited, expectSameBehaviour, source } from './marked.js';

const SCRIPT = source`
#!/bin/sh
set -eu
show() { printf '[%s]\n' "$@"; } # it's «zq»
A=«zq\ 1» B='«zq $x "»' C="«zq\$\"\n»"
show "$A" "$B" "$C" -p«zq» 'a «zq» b' '$a «zq» "b" «zq»' '«zq'\''s»' "\${NONE:-«zq»}" \${NONE:-«zq»} a#«zq»
show "$(show '«zq»' "in «zq»")" \`echo «zq»\` $((1 << 2)) http://‹zq.corp›/a "\${OWN:-«OWN→zq»}"
case «zq» in «zq») show hit ;; esac
cat <<EOF; cat <<-'END'
it's $A «zq\$» "«zq»"
EOF
	$A \`a\` \ «zq-BEGIN
	$END»
	END
URL="x:«URL→zq»@host"
show "$URL" '«URL→zq»'
`;

test.each(['sh', 'bash'])('a script behaves as before in %s', async (shell) => {
  await expectSameBehaviour('bin/run', SCRIPT, `${shell} bin/run`, { left: 1 });
});

test('escapes in dollar quotes are resolved', async () => {
  await expectSameBehaviour('a.sh', "echo $'a\\t«zq\\n\\x41»\\tb' <<< '«zq»'", 'bash a.sh');
});

test('edits read as their owner would write them', async () => {
  expect(await edited('a.sh', "export A=«A→zq»\ncurl -H 'Key: «zq»' ‹zq›\n")).toBe(
    'export A="${A}"\ncurl -H "Key: ${V2}" "${V3:-db.example.com}"\n',
  );
});

test('a word that goes on in other quotes is one secret, but not what only stands beside it', async () => {
  expect(await edited('a.sh', `A='«A→zq»'"zq"zq'zq'\nrun "«zq»"@host "«zq»""$B" '«zq»' "x" "«zq»"/path\n`)).toBe(
    'A="${A}"\nrun "${V2}"@host "${V3}""$B" "${V4}" "x" "${V5}"/path\n',
  );
});

test('a placeholder is quoted, so that it is no redirection', async () => {
  const { text, warnings } = await edit('a.sh', 'A=«zq$w»ord\nB="«zq$w»"\n');
  expect(text).toBe('A=\'<your-key>\'\nB="<your-key>"\n');
  expect(warnings).toHaveLength(2);
});

test.each([
  ['a.sh', ''],
  ['Dockerfile', 'RUN '],
  ['Makefile', '\t'],
])('a key that several commands write out in %s is no single value', async (path, lead) => {
  const { text, warnings } = await edit(path, `${lead}echo "«zq-BEGIN" > key\n${lead}echo "zq-END»" >> key\n`);
  expect(text).toBe(`${lead}echo "<your-key>" >> key\n`);
  expect(warnings).toHaveLength(1);
});

test('a shift opens no heredoc, and a pattern closes no substitution', async () => {
  const marked = source`
(( n = 1 << 2 ))
echo "$n" '«zq»' "$(case a in a) echo '«zq»' ;; esac) '«zq»'"
`;
  await expectSameBehaviour('a.sh', marked, 'bash a.sh');
});

test('a Procfile reads its variables as a script does', async () => {
  expect(await edited('Procfile', 'web: serve --key «KEY→zq»\n')).toBe('web: serve --key "${KEY}"\n');
});
