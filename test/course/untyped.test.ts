import assert from 'node:assert/strict';
import { act, open } from '../support/editor';
import { at, lam } from '../support/program';
import { COURSE, diagnose } from '../support/source';

describe('an untyped course', () => {
  const UNTYPED = `-- require: nothing\n${COURSE}`;

  it('has no diagnostic about types or safety, by the comment or by the flag', () => {
    assert.deepEqual(diagnose(`${UNTYPED}wrong : a\nwrong = λx. x x\nλf. !(f)`), []);
    assert.equal(lam(['check', '--strict', '--require', 'nothing', '-e', COURSE]).status, 0);
    assert.match(lam(['check', '-e', COURSE]).stdout, /put `-- require: nothing` at its top/);
  });

  it('has no word of types or certificates on the terminal', () => {
    const printed = (command) => lam([command, '-e', `${UNTYPED}sub 5 2\n= 3`]).stdout;
    assert.equal(
      printed('check'),
      'line 40  -- as expected\n\n0 errors and 0 warnings in 1 file\n1 of 1 expected value holds\n',
    );
    assert.match(printed('eval'), /106 β steps on the lazy evaluator\n/);
    assert.doesNotMatch(printed('eval'), /certificate/);
  });

  it('still has those about syntax and names', () => {
    assert.deepEqual(
      diagnose(`${UNTYPED}suc 1\nnot (true`).map(({ code }) => code),
      ['free-variable', 'syntax'],
    );
  });

  it('has types in hovers, and no lens about safety, nor a type after a line', () => {
    const { ask } = open(UNTYPED.replace('\nnot b', '\n‸not b'));
    assert.match(ask('hover').contents.value, /not : /);
    assert.deepEqual(new Set(ask('codeLens').map(({ command }) => command.title)), new Set(['Evaluate']));
    const range = { start: at(0, 0), end: at(99, 0) };
    assert.deepEqual(ask('inlayHint', { range }), []);
    assert.notDeepEqual(open(COURSE).ask('inlayHint', { range }), []);
  });

  it('is a quick fix for a missing type', () => {
    assert.equal(act(COURSE.replace('\nY =', '\n‸Y ='), 'Require nothing'), UNTYPED);
    const typed = `-- require: types\n${COURSE.replace('\nY =', '\n‸Y =')}`;
    assert.equal(act(typed, 'Require nothing'), UNTYPED);
  });
});
