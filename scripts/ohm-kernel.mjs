// Stands for Ohm in the bundles. The rest of Ohm reads grammars and builds semantics, and is slow to start.
export { makeRecipe } from '../node_modules/ohm-js/src/main-kernel.js';
export * as pexprs from '../node_modules/ohm-js/src/pexprs.js';
