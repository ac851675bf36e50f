/** The first tab: the item's value, its type and where it is safe, then its problems and their fixes. */
import type { CodeAction } from 'vscode-languageserver-protocol';
import { withoutBackticks } from '../../server/src/base/text';
import type { Overview } from '../../server/src/ide/overview';
import type { Target } from '../../server/src/term/runtimes';
import { create } from '../webview/dom';
import { LOOK } from './links';
import { redraw } from './page';
import { briefProblem, messageOf } from './problems';
import { renderHover } from './prose';
import { bestFixOf, isSomewhereUnsafe, type Subject } from './subject';

export interface AnswerOwner {
  readonly subject: Subject;
  /** The value is being worked out, past the limit of a quick look. */
  readonly isEvaluating: boolean;
  evaluate(): void;
  cancel(): void;
  explain(): void;
  apply(action: CodeAction): void;
}

const VERDICTS = { safe: 'Safe for', 'not-safe': 'Not safe for', undecided: 'Undecided for' };

const RUNTIMES: Partial<Record<Target, string>> = {
  lamping: "Lamping is Lamping's algorithm of optimal reduction, without its oracle.",
  'hvm-export': 'HVM-export is the runtime HVM4, on the program that lam exports.',
  'hvm-source': 'HVM-source is HVM4 on the program as it is written.',
};
const SAFE =
  'A term is safe where lam can show that it gives no wrong result. One that is not safe may still come out right.';

const remark = (text: string): HTMLElement | string =>
  text && create('p', { className: 'quiet', textContent: withoutBackticks(text) });

/** A long one scrolls, so the keyboard must be able to reach it. */
const code = (text: string, className: string): HTMLElement =>
  create('pre', { textContent: text, className, ...(text.length > 100 && { tabIndex: 0 }) });

export class AnswerView {
  readonly element = create('div', { id: 'answer', className: 'view text', role: 'tabpanel', tabIndex: 0 });

  private readonly part = create('details', { id: 'part' });
  private readonly partTitle = create('summary', { textContent: 'The part at the cursor' });

  constructor(private readonly owner: AnswerOwner) {}

  refresh(): Promise<void> {
    const { owner } = this;
    const { overview, notice, problems, hover } = owner.subject;
    const fix = bestFixOf(owner.subject);
    const { value, type, safety } = overview ?? {};
    const rows = [
      value && row('Value', ...this.describeValue(value)),
      LOOK.hasHints && type && row('Type', type.text ? code(type.text, 'main') : '', remark(type.remark)),
      LOOK.hasHints && safety && row('Safety', ...describeSafety(safety)),
    ].flatMap((parts) => parts || []);
    const distinct = new Map(problems.map((problem) => [messageOf(problem).headline, problem]));
    const hasStory =
      isSomewhereUnsafe(owner.subject) ||
      problems.some(({ relatedInformation }) => relatedInformation?.length);
    const buttons = [
      ...(LOOK.hasHints && hasStory
        ? [create('button', { textContent: 'See why', onclick: () => owner.explain() })]
        : []),
      ...(fix
        ? [
            create('button', {
              textContent: fix.title,
              className: fix.isPreferred ? 'preferred' : '',
              onclick: () => owner.apply(fix),
            }),
          ]
        : []),
    ];
    if (hover) this.part.replaceChildren(this.partTitle, renderHover(hover));
    redraw(
      this.element,
      rows.length > 0 && create('dl', {}, ...rows),
      ...Array.from(distinct.values(), briefProblem),
      problems.length === 0 && remark(notice ?? ''),
      buttons.length > 0 && create('div', { className: 'actions' }, ...buttons),
      hover && this.part,
    );
    return Promise.resolve();
  }

  private describeValue({
    forms,
    remark: said,
    isCutShort,
  }: NonNullable<Overview['value']>): (Node | string)[] {
    const { owner } = this;
    if (owner.isEvaluating)
      return [remark('Working…'), create('button', { textContent: 'Cancel', onclick: () => owner.cancel() })];
    return [
      ...forms.map((form, index) => (index === 0 ? code(form, 'main') : code(`= ${form}`, 'quiet'))),
      remark(said),
      isCutShort ? create('button', { textContent: 'Go on', onclick: () => owner.evaluate() }) : '',
    ];
  }
}

function row(name: string, ...content: (Node | string)[]): HTMLElement[] {
  return [create('dt', { textContent: name }), create('dd', { id: name.toLowerCase() }, ...content)];
}

/** Runtimes with one verdict for one reason share a line. */
function describeSafety({ answers, remark: said }: NonNullable<Overview['safety']>): (Node | string)[] {
  const alike = new Map(answers.map((answer) => [answer.verdict + answer.reason, answer]));
  const lines = Array.from(alike.values(), ({ verdict, reason }) => {
    const titles = answers.flatMap((other) =>
      other.verdict === verdict && other.reason === reason ? other.title : [],
    );
    const lead = `${VERDICTS[verdict]} ${titles.join(verdict === 'not-safe' ? ' or ' : ' and ')}`;
    const rest = verdict === 'safe' ? `, ${reason}.` : `. ${withoutBackticks(reason)}`;
    return create('p', { className: `verdict ${verdict}` }, create('strong', { textContent: lead }), rest);
  });
  // Where HVM4 is the only runtime, it goes by its own name, which needs no key.
  const needsKey = answers.some(({ runtime }) => runtime !== 'hvm-source');
  const names = needsKey ? answers.flatMap(({ runtime }) => RUNTIMES[runtime] ?? []) : [];
  const key = create(
    'details',
    { className: 'quiet' },
    create('summary', { textContent: 'What this means' }),
    remark(SAFE),
    ...names.map(remark),
  );
  return [...lines, remark(said), answers.length > 0 ? key : ''];
}
