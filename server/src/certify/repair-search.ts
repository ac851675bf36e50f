/**
 * Looks for repairs in a second workspace. For each hazard that the flow analysis finds, it adds all the steps that
 * might help, until none is left. Then it drops the steps that were not needed.
 */
import { remember } from '../base/collections';
import { withinLimits } from '../base/limits';
import { analyseSubject, type Attempt, type Flow, QUICK, THOROUGH } from '../flow/analyse';
import { Fuel } from '../flow/propagator';
import { Subject } from '../flow/subject';
import { callsLeadingTo } from '../mend/copy-definition';
import { passIntoBranches } from '../mend/pass-into-branches';
import { changeFor, type RepairStep } from '../mend/repair';
import type { Document } from '../model/document';
import { definitionNamed } from '../model/entry-points';
import type { Item } from '../model/item';
import { obstaclesOf } from '../model/obstacles';
import { quirkInRunOf } from '../model/quirks';
import { dependsOnInputs } from '../term/data';
import { type Abstraction, type Expression, linkForRun } from '../term/program';
import type { PlacedHazard, Site } from './flow-cache';
import { verdictOfRun } from './run-verdict';
import { soonShowsChange, soonShowsTypeError } from './short-run';

export interface Repair {
  readonly steps: readonly RepairStep[];
  /** After it, the program is safe. Otherwise it has other hazards only. */
  readonly isComplete: boolean;
}

/** The cloned variable of a hazard, and the definitions that the hazard passes through. */
interface Culprit {
  readonly owner: Item;
  readonly variable: string;
  readonly suspects: ReadonlySet<Item>;
}

/** How a repaired definition is to be analysed. */
type Link = (mended: Item) => Subject;

/** The sum of the budgets of all analyses. Most of those that prune stop long before theirs. Each is some seconds. */
const FUEL = { growing: 8_000_000, pruning: 16_000_000 };

/** The best first. A repair that passes a variable has one that only copies beside it, if that cures as much. */
export function findRepairs(
  root: Item,
  { copier, value, calls }: PlacedHazard,
  link: Link = (mended) => new Subject(linkForRun(mended), 'source'),
): Repair[] {
  const used = root.transitiveDependencies();
  const definitionAt = ({ definition }: Site): Item => used[definition];
  const owner = definitionAt(copier);
  const suspects = new Set([value ?? [], calls].flat().map(definitionAt));
  const search = new Search(
    root,
    { owner, variable: owner.text.slice(copier.start, copier.end), suspects },
    link,
  );
  const files = new Set([
    root.document,
    owner.document,
    ...callsLeadingTo(root, owner).map(({ user }) => user.document),
  ]);
  for (const isComplete of [true, false])
    for (const file of files) {
      const best = search.find({ file, isComplete, mayPass: true });
      const onlyCopies = best?.every(({ kind }) => kind === 'copy');
      const found = onlyCopies ? [best] : [best, search.find({ file, isComplete, mayPass: false })];
      const repairs = found.flatMap((steps) => (steps ? { steps, isComplete } : []));
      if (repairs.length > 0) return repairs;
    }
  return [];
}

interface Goal {
  readonly file: Document;
  readonly isComplete: boolean;
  readonly mayPass: boolean;
}

/** What one analysis is asked. Without `about`, it is about all variables. */
interface Question {
  readonly file: Document;
  readonly about?: readonly Culprit[];
  readonly attempts: readonly Attempt[];
  readonly fuel: Fuel;
}

/** None if the steps break the program, or the analysis blames no variable. */
type Outcome = Culprit | { readonly clearedBy: readonly Attempt[] } | undefined;

class Search {
  private readonly fuel = new Fuel(FUEL.growing);
  /** Searches with and without passing often start alike. */
  private readonly outcomes = new Map<string, Outcome>();

  constructor(
    private readonly root: Item,
    private readonly first: Culprit,
    private readonly link: Link,
  ) {}

  find(goal: Goal): RepairStep[] | undefined {
    const question = {
      file: goal.file,
      about: goal.isComplete ? undefined : [this.first],
      attempts: THOROUGH,
      fuel: this.fuel,
    };
    const [steps, culprits] = [new Map<string, RepairStep>(), new Array<Culprit>()];
    let outcome: Outcome = this.first;
    while (outcome && 'owner' in outcome) {
      culprits.push(outcome);
      const isNew = (step: RepairStep): boolean => !steps.has(JSON.stringify(step));
      const more = this.stepsFor(outcome, goal).find((group) => group.some(isNew));
      if (!more || this.fuel.left <= 0) return undefined;
      for (const step of more) steps.set(JSON.stringify(step), step);
      const key = `${goal.isComplete} ${[...steps.keys()].join()}`;
      outcome = remember(this.outcomes, key, () => this.analyse([...steps.values()], question));
    }
    return outcome && this.prune([...steps.values()], question, culprits, outcome.clearedBy);
  }

  /** An analysis that fails makes all its attempts, so this asks only about the culprits, with few attempts. */
  private prune(
    all: RepairStep[],
    question: Question,
    about: readonly Culprit[],
    made: readonly Attempt[],
  ): RepairStep[] {
    const inOrder = (some: RepairStep[]): RepairStep[] => all.filter((step) => some.includes(step));
    const clears = (steps: RepairStep[], asked: Question): boolean =>
      'clearedBy' in (this.analyse(inOrder(steps), asked) ?? {});
    const last = { ...question, about, attempts: made.slice(-1), fuel: new Fuel(FUEL.pruning) };
    const isQuick = made.length <= QUICK.length;
    const cheap = !isQuick && clears(all, last) ? last : { ...last, attempts: isQuick ? QUICK : made };
    const few = inOrder(fewest(all, (steps) => cheap.fuel.left > 0 && clears(steps, cheap)));
    return few.length < all.length && clears(few, question) ? few : all;
  }

  /** In groups, of which a later one is for a hazard that outlasts the earlier. The likeliest steps come first. */
  private stepsFor({ owner, variable, suspects }: Culprit, { file, mayPass }: Goal): RepairStep[][] {
    const { root } = this;
    const index = root.transitiveDependencies().indexOf(owner);
    const canPass = mayPass && owner.document === file && passIntoBranches(root, owner, variable) !== owner;
    const passes: RepairStep[] = canPass ? [{ kind: 'pass', owner: index, variable }] : [];
    const calls = callsLeadingTo(root, owner);
    const copies = [...calls.keys()]
      .filter((call) => calls[call].user.document === file)
      .sort((a, b) => Number(suspects.has(calls[b].user)) - Number(suspects.has(calls[a].user)))
      .map((call): RepairStep => ({ kind: 'copy', owner: index, call }));
    return [passes, copies];
  }

  private analyse(steps: readonly RepairStep[], { file, about, attempts, fuel }: Question): Outcome {
    return withinLimits(() => {
      const { root } = this;
      const { edits, originals } = changeFor(root, steps);
      const twinOf = root.document.workspace.trial(new Map([[file, edits]]));
      const mended = definitionNamed(twinOf(root.document), root.name ?? '');
      if (!mended || obstaclesOf(mended).unparsed || quirkInRunOf(mended)) return undefined;

      const subject = this.link(mended);
      const { program } = subject;
      const ownerOf = ({ term }: Expression): Item => {
        const { name = '' } = program.origins.get(term)?.source as Item;
        return originals.get(name) ?? (root.definitionOf(name) as Item);
      };
      const isAsked = (variable: Abstraction): boolean =>
        about?.some(
          (culprit) => variable.term.binder.name === culprit.variable && ownerOf(variable) === culprit.owner,
        ) ?? true;
      const made: Attempt[] = [];
      const flow = analyseSubject(subject, recorded(attempts, made), isAsked);
      for (const attempt of made) fuel.left -= attempt.fuel + program.size * (attempt.fuelPerConstruct ?? 0);
      if (isCleared(mended, flow, about !== undefined || subject.inputs !== undefined)) {
        const isChanged = steps.some(({ kind }) => kind === 'pass') && soonShowsChange(root, mended);
        return isChanged ? undefined : { clearedBy: made };
      }
      const hazard = flow.kind === 'hazard' ? flow.hazard : undefined;
      const copier = flow.kind === 'undecided' ? flow.suspect : hazard?.copier;
      const suspects = new Set(hazard?.calls.map(ownerOf));
      return copier && { owner: ownerOf(copier), variable: copier.term.binder.name, suspects };
    });
  }
}

/** The analysis tells of a defect that depends on the inputs only if it has cleared each variable. */
function isCleared(mended: Item, flow: Flow, isOnlyAboutVariables: boolean): boolean {
  if (flow.kind === 'safe') return !(flow.mayBeIllTyped && soonShowsTypeError(mended));
  if (flow.kind !== 'defect' || !dependsOnInputs(flow.defect)) return false;
  return isOnlyAboutVariables || verdictOfRun(mended, 'source', 'long')?.kind === 'safe';
}

function* recorded(attempts: readonly Attempt[], made: Attempt[]): Iterable<Attempt> {
  for (const attempt of attempts) {
    made.push(attempt);
    yield attempt;
  }
}

/**
 * Junker's QuickXplain. `kept` is not enough without some of `steps`, and is enough with them all. This halves them, and
 * gives a part that is enough too, with the earliest ones that will do.
 */
function fewest<Step>(steps: Step[], isEnough: (steps: Step[]) => boolean, kept: Step[] = []): Step[] {
  if (steps.length === 1) return steps;
  const [early, late] = [steps.slice(0, steps.length >> 1), steps.slice(steps.length >> 1)];
  if (isEnough([...kept, ...early])) return fewest(early, isEnough, kept);
  const needed = fewest(late, isEnough, [...kept, ...early]);
  if (isEnough([...kept, ...needed])) return needed;
  return [...fewest(early, isEnough, [...kept, ...needed]), ...needed];
}
