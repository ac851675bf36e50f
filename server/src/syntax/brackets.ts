/** The one matcher of brackets, and of `let` with `in`. */
import type { Token, TokenKind } from './scanner';

/** For each token that closes something, the token that opens it. */
export function openerOf(kind: TokenKind): TokenKind | undefined {
  return kind === ')' ? '(' : kind === ']' ? '[' : kind === '}' ? '{' : kind === 'in' ? 'let' : undefined;
}

function isOpener(kind: TokenKind): boolean {
  return kind === '(' || kind === '[' || kind === '{' || kind === 'let';
}

/** The brackets and `let`s that are open at some point. */
export class Openers {
  /** Innermost last. */
  readonly tokens: Token[] = [];
  private readonly counts = new Map<TokenKind, number>();

  constructor(private readonly onUnpaired?: (offset: number) => void) {}

  get innermost(): Token | undefined {
    return this.tokens.at(-1);
  }

  has(kind: TokenKind): boolean {
    return (this.counts.get(kind) ?? 0) > 0;
  }

  /** A closer ends the nearest opener of its kind, which is the result, and abandons those in between. */
  take({ kind, start, end }: Token): Token | undefined {
    if (isOpener(kind)) {
      this.tokens.push({ kind, start, end });
      this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
    }
    const opener = openerOf(kind);
    if (!opener) return undefined;
    if (!this.has(opener)) return void this.onUnpaired?.(start);
    this.abandonUntil(opener);
    return this.pop();
  }

  abandonUntil(kind?: TokenKind): void {
    while (this.innermost && this.innermost.kind !== kind) {
      const { start } = this.pop();
      this.onUnpaired?.(start);
    }
  }

  private pop(): Token {
    const token = this.tokens.pop() as Token;
    this.counts.set(token.kind, (this.counts.get(token.kind) ?? 0) - 1);
    return token;
  }
}
