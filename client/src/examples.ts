/** The tour and the lessons. Each opens as a copy, which the user may change and save anywhere. */
import * as vscode from 'vscode';
import tour from '../../examples/tour.lam';
import { FILE_TYPES, languageOf } from '../../server/src/base/languages';
import type { Lesson } from '../course/lesson';
import { LESSONS } from '../course/lessons';

/** The lessons name the tabs of the playground. */
const COMMANDS_FOR_TABS = {
  Why: 'run "lam: Show where it is safe"',
  Boxes: 'run "lam: Show diagram"',
  Steps: 'click Step above the term',
  'Sharing graph': 'run "lam: Step through the sharing graph"',
  Cost: 'run "lam: Compare the engines"',
};

const HOW_TO_SOLVE = `Hover over any place to see what lam says about it. Change only what stands
below "Exercise", until the text has no error and no warning.`;
const HOW_TO_GO_ON = 'Then run "lam: Open a lesson of the course" for the next one.';

export function openTour(): Promise<void> {
  return openCopy('lam', tour);
}

export async function openLesson(): Promise<void> {
  const chosen = await vscode.window.showQuickPick(
    LESSONS.map((lesson, index) => ({ label: `${index + 1}. ${lesson.title}`, lesson })),
    { placeHolder: 'Choose a lesson' },
  );
  if (!chosen) return;
  const languageId = languageOf(chosen.lesson.fileName);
  await openCopy(languageId, textOf(chosen.lesson));
  // The panel that a lesson opens takes half the width.
  if (vscode.workspace.getConfiguration('editor', { languageId }).get('wordWrap') === 'off')
    await vscode.commands.executeCommand('editor.action.toggleWordWrap');
}

function textOf(lesson: Lesson): string {
  const { fileName, title, prose, handout, hint } = lesson;
  const comment = (...paragraphs: string[]): string =>
    paragraphs
      .join('\n\n')
      .replaceAll('*', '')
      .replace(/^/gm, `${FILE_TYPES[languageOf(fileName)].lineComment} `)
      .replace(/ $/gm, '');
  const directions = Object.entries(COMMANDS_FOR_TABS)
    .filter(([tab]) => prose.includes(`**${tab}**`))
    .map(([tab, command]) => `For ${tab} in VS Code, ${command}.\n`);
  const next = lesson === LESSONS.at(-1) ? 'This is the last lesson.' : HOW_TO_GO_ON;
  const goal = `${directions.join('')}${HOW_TO_SOLVE}\n${next}`;
  return `${comment(title, prose, goal)}\n\n${handout}\n\n${comment(`Hint: ${hint}`)}\n`;
}

async function openCopy(language: string, content: string): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language, content }));
}
