import { flowOf } from '../certify/by-flow';
import { certifyByType } from '../certify/by-type';
import { certification, printResult } from '../commands/certification';
import { describeCertificate, SCOPE_OF_CERTIFICATES } from '../commands/summary';
import { lineOf } from '../diagnostics/diagnostic';
import { requireTerm } from '../diagnostics/refusal';
import { excerptOf, listSteps } from '../diagnostics/wording';
import type { Item } from '../model/document';

/** What a click on the lens of a bare term shows: why it is safe, or the hazard and the witness. */

export function safetyReport(item: Item): { summary: string; text: string } {
  requireTerm(item, 'recursion', 'choice');
  const byType = certifyByType(item, {});
  const { certificate, witness, findings } = certification(item, {
    labels: 'unique',
    run: flowOf(item).kind !== 'safe',
    allSteps: true,
  });
  const certificates = [byType?.kind, certificate].flatMap((kind) =>
    kind ? [describeCertificate(kind)] : [],
  );
  const ending = {
    right: 'but this run came out right',
    wrong: 'and it goes wrong',
    unknown: 'and a run gave no answer',
  };
  const forHvm = witness && ending[witness.run];
  const summary =
    certificates.length === 0
      ? `Not certified, ${forHvm}.`
      : `Safe without the oracle: ${certificates.join('; and ')}.${forHvm ? ` It is not certified for HVM, ${forHvm}.` : ''}`;

  const doubt = findings.find(({ code }) => code === 'uncertified');

  const results = witness && [
    `The lazy evaluator:\n  ${printResult(item, witness.expected)}`,
    `As HVM runs it:\n  ${printResult(item, witness.actual)}`,
  ];
  const paragraphs = [
    excerptOf(item, lineOf(item), 80),
    summary,
    doubt?.message.split('\n').slice(1).join('\n'),
    doubt && listSteps(doubt),
    ...(results ?? []),
    certificates.length > 0 && SCOPE_OF_CERTIFICATES,
  ];
  return { summary, text: `${paragraphs.filter((paragraph) => paragraph).join('\n\n')}\n` };
}
