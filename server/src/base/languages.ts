/** The languages that lam reads. Each name is also the language's id in an editor. */
export type LanguageName = 'lam' | 'hvm4';
