/** The commands that the server executes. All but `applyAction` take a document's URI and a position in an item. */
export const COMMANDS = {
  evaluate: 'lam.evaluate',
  showOracle: 'lam.showOracle',
  trace: 'lam.trace',
  diagram: 'lam.diagram',
  /** Carries a code action, for a client that cannot take it as a literal, or cannot resolve it later. */
  applyAction: 'lam.applyAction',
} as const;
