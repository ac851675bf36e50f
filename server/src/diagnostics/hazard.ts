import { capitalised, plural, quote } from '../base/text';
import type { FlowVerdict, Site } from '../certify/by-flow';
import type { Item } from '../model/document';
import type { Labelling } from '../term/program';
import { type Finding, finding, type Label, lineOf } from './diagnostic';
import { excerptOf, MOST_STEPS, numbered, worded } from './wording';

/** Words the verdict of the flow analysis, in the user's names and places. */

class Teller {
  private readonly closure: readonly Item[];

  constructor(private readonly item: Item) {
    this.closure = [...item.closure()];
  }

  label(site: Site, message: string): Label {
    return { anchor: this.closure[site.definition], span: { start: site.start, end: site.end }, message };
  }

  text(site: Site): string {
    return excerptOf(this.closure[site.definition], site);
  }

  /** Such as "`n` in `sub`". */
  variable(site: Site): string {
    if (site.inNumeral !== undefined)
      return `the ${site.inNumeral === 'f' ? 'first' : 'second'} parameter of ${quote(this.text(site))}`;
    const owner = this.closure[site.definition];
    return (
      quote(this.text(site)) +
      (owner === this.item || owner.name === undefined ? '' : ` in ${quote(owner.name)}`)
    );
  }
}

const isSame = (a: Site, b: Site): boolean =>
  a.definition === b.definition && a.start === b.start && a.inNumeral === b.inNumeral;

/** With `isWhole`, it has every call on the way. */
export function wordFlow(
  item: Item,
  verdict: FlowVerdict,
  labels: Labelling = 'unique',
  isWhole = false,
): Finding {
  const teller = new Teller(item);
  const headline = `This term is not certified${labels === 'unique' ? '' : ` for ${labels === 'one' ? 'one label' : 'source labels'}`}.`;
  const span = lineOf(item);
  const toRun =
    item.name === undefined
      ? 'Run it with `lam certify --run`, or by its lens, to see whether it really goes wrong.'
      : 'Run it with `lam certify --run` to see whether it really goes wrong.';
  if (verdict.kind !== 'hazard') {
    const { reason, suspect } = verdict.kind === 'undecided' ? verdict : {};
    const doubt = suspect
      ? `before it could clear the copying of ${teller.variable(suspect)}`
      : 'before it had an answer';
    const related = suspect ? [teller.label(suspect, 'This is the variable that is copied.')] : [];
    return finding(
      'uncertified',
      item,
      span,
      worded(headline, reason ?? `The flow analysis ran out of its budget ${doubt}.`, toRun),
      related,
    );
  }

  const { copier, opened, capturer } = verdict;
  const copied = teller.variable(copier);
  const escapee = opened ? teller.variable(opened) : 'a variable';
  const isOwn = opened !== undefined && isSame(opened, copier) && isSame(copier, capturer);
  const comesBack = isSame(copier, capturer)
    ? 'can come back to be copied there again'
    : `can reach ${teller.variable(capturer)}, which is copied with the same label`;
  const story = isOwn
    ? 'Its value can contain the very function that binds it, so it is copied again inside its own copy.'
    : `While that is under way, ${escapee}, from inside the value, ${comesBack}.`;
  const reason = `${capitalised(copied)} is copied. ${story} Without the oracle, the two copyings would be mixed up.`;

  const distinct = [
    ...new Map(verdict.calls.map((call) => [`${call.definition} ${call.start} ${call.end}`, call])).values(),
  ];
  const calls =
    isWhole || distinct.length <= MOST_STEPS - 3 ? distinct : [distinct[0], distinct[distinct.length - 1]];
  const skipped = distinct.length - calls.length;
  const steps = [
    teller.label(copier, `${capitalised(copied)} has several uses, so its value is copied.`),
    ...(opened
      ? [
          teller.label(
            opened,
            `The copying opens the λ that binds ${isOwn ? 'this same variable' : escapee}.`,
          ),
        ]
      : []),
    ...calls.map((call, index) => {
      const after = index > 0 && skipped > 0 ? `After ${plural(skipped, 'more call')}, ` : '';
      return teller.label(call, `${after}${quote(teller.text(call))} passes that variable on.`);
    }),
    teller.label(
      capturer,
      isOwn
        ? 'Inside that λ it has several uses, and is copied again.'
        : `It arrives in the value of ${teller.variable(capturer)}, and is copied ${isSame(copier, capturer) ? 'again' : 'with the same label'}.`,
    ),
  ];
  return finding('uncertified', item, span, worded(headline, reason, toRun), numbered(steps));
}
