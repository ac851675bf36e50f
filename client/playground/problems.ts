/** A diagnostic as elements: in brief for the answer, and whole for the tab that says why. */
import type { Diagnostic, Location } from 'vscode-languageserver-protocol';
import type { Message } from '../../server/src/base/message';
import { create } from '../webview/dom';
import { renderMarkdown } from './prose';

function boxOf({ severity }: Diagnostic, headline: string, ...lines: (string | undefined)[]): HTMLElement {
  return create(
    'div',
    { className: `problem severity-${severity}` },
    create('strong', { textContent: headline }),
    ...lines.flatMap((line) => (line ? create('p', { textContent: line }) : [])),
  );
}

export const messageOf = ({ data, message }: Diagnostic): Message =>
  (data ?? { headline: message }) as Message;

/** One that has a story leaves the rest of its message to that. */
export function briefProblem(problem: Diagnostic): HTMLElement {
  const { headline, reason, advice } = messageOf(problem);
  return problem.relatedInformation?.length
    ? boxOf(problem, headline)
    : boxOf(problem, headline, reason, advice);
}

export function wholeProblem(problem: Diagnostic, visit: (location: Location) => void): HTMLElement {
  const { headline, reason, advice } = messageOf(problem);
  const { code, codeDescription, relatedInformation = [] } = problem;
  const box = boxOf(problem, headline, reason, advice);
  for (const { message, location } of relatedInformation)
    box.append(create('button', { className: 'link', textContent: message, onclick: () => visit(location) }));
  if (!codeDescription) return box;
  const more = create('details', {}, create('summary', { textContent: `More on ‘${code}’` }));
  const explain = async (): Promise<void> => {
    const page = await fetch(codeDescription.href).then(
      (response) => response.text(),
      () => 'The page could not be loaded.',
    );
    more.append(renderMarkdown(page));
  };
  more.addEventListener('toggle', () => void explain(), { once: true });
  box.append(more);
  return box;
}
