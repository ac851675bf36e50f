/** Items that nest as deeply as the limit allows. Each must be checked, in a browser too. */
import { LIMITS } from '../server/src/base/limits';
import { formatCount } from '../server/src/base/text';
import { church } from '../test/support/source';
import { median, repeat, row } from './measure';
import { inPlayground } from './playground';
import { timeCommand } from './scaling';

const ITEMS: Record<string, (depth: number) => string> = {
  brackets: (depth) => `deep = ${church(depth + 1)}`,
  λs: (depth) => `deep = ${'λx. '.repeat(depth)}x`,
  "brackets in HVM4's language": (depth) => `@deep = λ&f. λx. ${'f('.repeat(depth)}x${')'.repeat(depth)}`,
  "λs in HVM4's language": (depth) => `@deep = ${'λx. '.repeat(depth)}x`,
};

const isHvm4 = (text: string): boolean => text.startsWith('@');

async function measure(where: string, timeFor: (text: string) => number | Promise<number>): Promise<void> {
  for (const [name, build] of Object.entries(ITEMS)) {
    const runs = await repeat(3, async () => [
      await timeFor(build(LIMITS.nesting)),
      await timeFor(build(LIMITS.nesting / 10)),
    ]);
    const [deep, tenth] = [0, 1].map((side) => median(runs.map((run) => run[side])));
    row(`${where}, ${formatCount(LIMITS.nesting)} nested ${name}`, deep, 'a tenth of them', tenth);
  }
}

export async function nesting(): Promise<void> {
  await measure('`lam check`', (text) => timeCommand('check', isHvm4(text) ? 'deep.hvm4' : 'deep.lam', text));
  await inPlayground((timeVisit) =>
    measure('The playground', (text) =>
      timeVisit(isHvm4(text) ? `// syntax: hvm4\n${text}` : text, (page) =>
        page.locator('#type', { hasText: '⊸' }).waitFor({ timeout: 60_000 }),
      ),
    ),
  );
}
