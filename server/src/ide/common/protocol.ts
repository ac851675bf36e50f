/** The names that the server announces to its clients. */

/** The commands that the server executes. All but `applyAction` take a document's URI and a position in an item. */
export const COMMANDS = {
  evaluate: 'lam.evaluate',
  certify: 'lam.certify',
  showOracle: 'lam.showOracle',
  trace: 'lam.trace',
  generalType: 'lam.generalType',
  story: 'lam.story',
  steps: 'lam.steps',
  export: 'lam.export',
  diagram: 'lam.diagram',
  /** Carries a code action, for a client that cannot take it as a literal, or cannot resolve it later. */
  applyAction: 'lam.applyAction',
} as const;

/** The semantic tokens that the server announces. package.json gives the modifiers their colours. */
export const TOKEN_TYPES = ['function', 'parameter', 'variable', 'number', 'typeParameter', 'type'] as const;
export const TOKEN_MODIFIERS = ['declaration', 'free', 'unused', 'linear', 'copied'] as const;

/** The title of a lens until the flow analysis has its verdict. */
export const CHECKING_SAFETY = 'Checking safety…';

/** What the server asks of lam's own extension about files that are not on a disk, as in a virtual workspace. */
export const FILE_REQUESTS = { read: 'lam/readFile', list: 'lam/listFiles' } as const;
