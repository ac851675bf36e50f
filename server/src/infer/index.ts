/** All that other layers may use of inference. */
export { type CycleStep, findDepthCycle, findTypeCycle } from './cycle';
export { type DataCycle, findDataCycle, type Link, type Role } from './data-cycle';
export type { Clash } from './elaborate/clash';
export { elaborate, type Elaborated } from './elaborate/elaborate';
export type { Library } from './elaborate/elaborator';
export { inferGroup, type Member, schemesOfGroup } from './group';
export { ALL_FREE, infer, type Inference, type Problem, type TypeVerdict } from './infer';
export { areSameMeaning, type Meaning, type Scheme, type TypedSite } from './meaning';
export { numeralScheme, schemeOf } from './scheme';
export {
  blameSignature,
  faultOfBangs,
  leastDecoration,
  type SignatureFault,
  type Signed,
  underSignature,
} from './signature';
export { printCondition } from './solution/condition';
export { type Depths, fewestBoxes, nearestDepths } from './solution/fewest-boxes';
export { forcedType, type ForcedType } from './solution/forced-type';
export { generalise } from './solution/general-type';
export { type TypedVariable, Typing } from './solution/typing';
export { type Cell, TypeGraph } from './type-graph';
