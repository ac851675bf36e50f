import assert from 'node:assert/strict';
import fc from 'fast-check';
import { certificateOf } from '../../server/src/certify/safety';
import { watchRun } from '../../server/src/commands/operations/graph';
import { linkTyped } from '../../server/src/model/types/solution';
import { runByLabels, runChecked, runWithOracle } from '../../server/src/reduce/normalise';
import { finish } from '../../server/src/reduce/turns';
import { link } from '../../server/src/term/program';
import { LABELS } from '../../server/src/term/runtimes';
import { iterations, terms } from '../support/random';
import { realRun } from '../support/runs';
import { COURSE, last } from '../support/source';

const itemOf = (term) => last(COURSE + term).item;
const runOf = (term, machine, step = 0) => watchRun(itemOf(term), { machine, step }).graph;
const count = (frames, ...rules) => frames.filter(({ rule }) => rules.includes(rule)).length;
const activeIn = ({ nodes }) => nodes.filter(({ isActive }) => isActive);

/** The kinds of the nodes that meet under each rule, from the top. */
const MEETINGS = {
  β: /^apply lambda$/,
  'fan–λ': /^fan-in lambda$/,
  'fan–@': /^apply fan-out$|^fan-in apply$/,
  'fan–variable': /^fan-in (variable|name)$/,
  annihilation: /^fan-in fan-out$/,
  commutation: /^fan-in fan-out$/,
  'false pair': /^fan-in fan-out$/,
  'doubtful pair': /^fan-in fan-out$/,
  oracle: /bracket|croissant/,
  'oracle pair': /^(bracket|croissant) \1$/,
  'oracle merge': /^((bracket|croissant) ?){2}$/,
  'oracle–variable': /^(bracket|croissant) (variable|name)$/,
  stuck: /^apply (variable|name|apply)$/,
  unfold: /^name$/,
};

function assertWellDrawn({ nodes, rule }) {
  const [first, second] = activeIn({ nodes });
  const active =
    second?.wires[0]?.to === first?.id && first?.wires[0]?.to !== second?.id
      ? [second, first]
      : [first, second];
  if (rule) assert.match(active.flatMap((node) => node?.kind ?? []).join(' '), MEETINGS[rule]);
  if (second) assert.equal(active[0].wires[0].to, active[1].id);
  if (/annihilation|commutation|(false|doubtful) pair/.test(rule))
    assert.equal(first.label === second.label, rule !== 'commutation');
  for (const [index, { row, column }] of nodes.entries())
    assert.ok(
      nodes.slice(index + 1).every((other) => other.row !== row || Math.abs(other.column - column) > 0.99),
    );
}

describe('the sharing graph', () => {
  it('has the steps of the real machines', () => {
    for (const term of ['2 2', 'add 2 3', 'map not (cons true nil)']) {
      const [item, net, hvm] = [itemOf(term), runOf(term, 'lamping'), runOf(term, 'hvm-export')];
      const [oracle, labelled] = [
        finish(runWithOracle(linkTyped(item))),
        finish(runByLabels(link(item), 'unique')),
      ];
      const readBack = count(net.frames, 'fan–variable', 'oracle–variable');
      assert.deepEqual(
        [net.last - readBack, count(net.frames, 'β')],
        [oracle.interactions - oracle.erasures, oracle.betaSteps],
      );
      assert.deepEqual([hvm.last, count(hvm.frames, 'β')], [labelled.interactions, labelled.betaSteps]);
    }
    assert.equal(runOf('add 2 3', 'lamping').ending, 'After 25 steps, the graph reads as `5`.');
  });

  it('has brackets and croissants only where the oracle runs', () => {
    const marksIn = ({ frames }) =>
      frames[0].nodes.filter(({ kind }) => /bracket|croissant/.test(kind)).length;
    assert.deepEqual([marksIn(runOf('2 2', 'lamping')), marksIn(runOf('(λn. n n) 2', 'lamping'))], [0, 1]);
    assert.ok(marksIn(runOf('2 2', 'usual')) > 6);
  });

  it('marks two nodes that face each other and fit the rule, and lets no two overlap', () => {
    const machines = fc.constantFrom('lamping', 'usual', 'hvm-export', 'hvm-source', 'checked');
    const seen = new Set();
    const holds = (term, machine) => {
      for (const frame of runOf(term, machine).frames.filter(({ nodes }) => nodes.length > 0)) {
        assertWellDrawn(frame);
        seen.add(frame.rule);
      }
    };
    const examples = [
      ['map not (cons true nil)', 'hvm-export'],
      ['map not (cons true nil)', 'usual'],
      ['exp 2 3', 'checked'],
    ];
    fc.assert(fc.property(fc.oneof(terms({ depth: 4 }), iterations), machines, holds), {
      numRuns: 120,
      examples,
    });
    assert.deepEqual(
      Object.keys(MEETINGS).filter((rule) => !seen.has(rule)),
      [],
    );
  });

  it('leaves most nodes that a step does not touch in their places', () => {
    const { frames } = runOf('sub 5 2', 'lamping');
    const stayed = frames.slice(1).flatMap(({ nodes }, index) => {
      const before = new Map(frames[index].nodes.flatMap((node) => (node.isActive ? [] : [[node.id, node]])));
      return nodes.flatMap(({ id, row, column }) =>
        before.has(id) ? before.get(id).row === row && before.get(id).column === column : [],
      );
    });
    assert.ok(stayed.filter(Boolean).length > 0.8 * stayed.length);
  });

  it('finds the false pair of a term that goes wrong, also far into its run', () => {
    assert.deepEqual(runOf('(λn. n n) 2', 'lamping').falsePair, { machine: 'hvm-export', step: 10 });
    assert.deepEqual(runOf('2 2', 'lamping').falsePair, { machine: 'hvm-source', step: 4 });
    assert.equal(runOf('add 2 3', 'lamping').falsePair, undefined);
    const { machine, step } = runOf('sub 5 2', 'lamping').falsePair;
    const { from, frames } = runOf('sub 5 2', machine, step);
    assert.deepEqual([from, frames[step - from].rule], [100, 'false pair']);
  });

  it('finds a false pair of two instances of one copying, and blames none in a run that is right', () => {
    const term = '(λn f x. f (n f x)) (λn s z. s n) ((λn f x. n (λg h. h (g f)) (λu. x) (λu. u)) 3)';
    const { falsePair, frames } = runOf(term, 'hvm-export');
    assert.deepEqual([falsePair.machine, frames[falsePair.step].rule], ['hvm-export', 'false pair']);
    const right = runOf('2 (3 2)', 'hvm-export');
    assert.ok(runOf('2 (3 2)', 'checked').isUnsure);
    assert.notEqual(right.falsePair?.machine, 'hvm-export');
    assert.equal(count(right.frames, 'false pair', 'doubtful pair'), 0);
  });

  it('follows the checked run to its result, or to the step at which it becomes unsure', () => {
    const sure = runOf('selfPower 2', 'checked');
    const { interactions } = finish(runChecked(link(itemOf('selfPower 2'))));
    assert.deepEqual(
      [sure.ending, sure.isUnsure],
      [`After ${interactions} steps, the graph reads as \`4\`.`, undefined],
    );
    const labelsAt = (step) =>
      sure.frames[step].nodes.flatMap(({ kind, label }) => (/fan/.test(kind) ? label : []));
    assert.deepEqual(
      [labelsAt(0), labelsAt(2).sort()],
      [
        ['', ''],
        ['', 'A', 'A'],
      ],
    );

    const { last, frames, ending, isUnsure } = runOf('exp 2 3', 'checked');
    assert.throws(() => finish(runChecked(link(itemOf('exp 2 3')))), { interactions: last });
    assert.deepEqual(
      [isUnsure, frames[last].rule, count(frames, 'doubtful pair')],
      [true, 'doubtful pair', 1],
    );
    assert.match(ending, /^The checked run is unsure here/);
  });

  it('finds a false pair in each random run that goes wrong, and in none that is certified', () => {
    const seen = { wrong: 0, certified: 0 };
    const agrees = (term, machine) => {
      const item = last(term).item;
      const { falsePair, ending } = watchRun(item, { machine, step: 1e6 }).graph;
      const kind = certificateOf(item, [machine], 'quick') ? 'certified' : realRun(item, LABELS[machine]);
      if (!(kind in seen)) return;
      seen[kind]++;
      assert.equal(falsePair?.machine === machine, kind === 'wrong', ending);
    };
    const sources = fc.oneof(terms({ globals: ['2', '3'] }), iterations);
    fc.assert(fc.property(sources, fc.constantFrom('hvm-export', 'hvm-source'), agrees), {
      numRuns: Number(process.env.RUNS ?? 300),
    });
    assert.ok(seen.wrong > 10 && seen.certified > 100, JSON.stringify(seen));
  });

  it('says when a graph is too large, and keeps names as text in its picture', () => {
    assert.throws(() => runOf('5000', 'lamping'), /too large to draw: the limit is 400 nodes/);
    assert.deepEqual(runOf('300', 'lamping').frames[0].nodes, []);
    assert.match(watchRun(itemOf('(λ<. < &&) y'), {}).text, /^<svg [^]*>λ&#60;<[^]*>&#38;&#38;</);
  });
});
