import type { LanguageName } from '../../base/languages';

export interface Language {
  readonly name: LanguageName;
}

export const LAM_LANGUAGE: Language = { name: 'lam' };
export const HVM4_LANGUAGE: Language = { name: 'hvm4' };
