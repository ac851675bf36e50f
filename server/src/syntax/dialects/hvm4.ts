import type { Dialect } from './dialect';

/** HVM4's own language. It extends no other dialect, and syntax/hvm4/ reads it. */
export const HVM4: Dialect = {
  name: 'hvm4',
  grammar: 'Hvm4',
  tokens: [
    ['comment', /\/\/[^\n]*?(?=\r?\n|$)/y],
    ['name', /(?:@[ \t]*)?[A-Za-z][\w$]*|\d+/y],
    ['lambda', /λ/y],
    ['path', /"(?:\\[^]|[^"\\])*"|`(?:\\[^]|[^`\\])*`|'(?:\\[^]|[^\\])'/uy],
    ['{', /\{/y],
    ['=', /=(?!=)/y],
    // The operators, and whatever has no meaning.
    ['stray', /===?|[!<>]=|\.[&|]\.|[^()[\]}.:;,!]/uy],
  ],
  hasOnlyAsciiSpaces: true,
  hasCalls: true,
  hasLet: false,
  betweenBinders: (sign) => `.${sign}`,
  main: '@main',
};
