/** What is known of each language without loading its code. A language's name is also its id in an editor. */
export type LanguageName = 'lam' | 'hvm4';

interface FileType {
  readonly title: string;
  readonly endings: readonly string[];
  readonly lineComment: string;
  /** Files are read in this, with any byte order mark as a part of the text. Otherwise their bytes tell the encoding. */
  readonly encoding?: 'utf8';
}

export const FILE_TYPES: Record<LanguageName, FileType> = {
  lam: { title: "lam's language", endings: ['.lam', '.lc'], lineComment: '--' },
  hvm4: { title: "HVM4's language", endings: ['.hvm4', '.hvm'], lineComment: '//', encoding: 'utf8' },
};

export const LANGUAGE_NAMES = Object.keys(FILE_TYPES) as LanguageName[];

export const SOURCE_ENDINGS = Object.values(FILE_TYPES).flatMap(({ endings }) => endings);

export const DEFAULT_LANGUAGE: LanguageName = 'lam';

export function isFileOf(language: LanguageName, path: string): boolean {
  return FILE_TYPES[language].endings.some((ending) => path.toLowerCase().endsWith(ending));
}

export function isSourceFile(path: string): boolean {
  return LANGUAGE_NAMES.some((language) => isFileOf(language, path));
}

/** A file is in the default language, unless its ending or one of the `given` names chooses another. */
export function languageOf(path: string, ...given: (string | undefined)[]): LanguageName {
  const isChosen = (language: LanguageName): boolean =>
    language !== DEFAULT_LANGUAGE && (given.includes(language) || isFileOf(language, path));
  return LANGUAGE_NAMES.find(isChosen) ?? DEFAULT_LANGUAGE;
}
