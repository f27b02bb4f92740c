#!/usr/bin/env node
// CommonJS, by the package.json beside this file: starting Node's ES module loader costs a fifth of a small scan.
const { existsSync } = require('node:fs');

// Should the work ever end without an answer, nothing is promised.
process.exitCode = 2;
if (existsSync(`${__dirname}/../dist/cli.cjs`)) {
  const { main } = require('../dist/cli.cjs');
  main(process.argv.slice(2)).then((code) => {
    process.exitCode = code;
    // With nothing left to do or write, this spares Node taking its heap apart.
    process.once('beforeExit', () => process.exit());
  });
} else console.error('cleanfork: this copy has not been built. Run "npm ci" in it, with scripts allowed.');
