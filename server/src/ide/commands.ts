/** The commands that the server executes. All but `applyEdit` take a document's URI and a position in an item. */
export const COMMANDS = {
  evaluate: 'lam.evaluate',
  showOracle: 'lam.showOracle',
  trace: 'lam.trace',
  diagram: 'lam.diagram',
  /** Carries a code action, for a client that knows only commands. */
  applyEdit: 'lam.applyEdit',
} as const;
