/** Prints how long Ohm takes to match the items of a file, in a fresh process as `lam check` is. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { grammarOf } from '../server/src/syntax/parse/semantics';
import { time } from './measure';

const grammar = grammarOf('Lam');
const items = readFileSync(process.argv[2], 'utf8').split('\n');
console.log(time(() => items.forEach((item) => assert.ok(grammar.match(item, 'Definition').succeeded()))));
