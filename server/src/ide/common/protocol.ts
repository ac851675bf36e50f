/** The names that the server announces to its clients. */

/** Carries a code action, for a client that cannot take it as a literal, or cannot resolve it later. */
export const APPLY_ACTION = 'lam.applyAction';

/** A command of lam's own clients, which a lens calls. */
export const SHOW_STEPPER = 'lam.showStepper';

/** The semantic tokens that the server announces. package.json gives the modifiers their colours. */
export const TOKEN_TYPES = ['function', 'parameter', 'variable', 'number', 'typeParameter', 'type'] as const;
export const TOKEN_MODIFIERS = ['declaration', 'free', 'unused', 'linear', 'copied'] as const;

/** What the server asks of lam's own extension about files that are not on a disk, as in a virtual workspace. */
export const FILE_REQUESTS = { read: 'lam/readFile', list: 'lam/listFiles' } as const;
