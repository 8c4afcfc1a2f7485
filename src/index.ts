import "#extras";

export {
  association,
  type AssociationOptions,
  type AssociationRow,
} from "./commands/association.js";
export {
  calibrate,
  type CalibrateOptions,
  type CalibrateResult,
  type CalibrateRow,
} from "./commands/calibrate/index.js";
export { compare, type Comparison, type NamedScenario } from "./commands/compare.js";
export { coverage, type CoverageOptions, type CoverageRow } from "./commands/coverage.js";
export { distance, type DistanceOptions, type DistanceRow } from "./commands/distance.js";
export {
  evaluateUsers,
  type EvaluateUsersOptions,
  type PlacedScenario,
  type UserResults,
} from "./commands/evaluate-users.js";
export { fit, sites, type FitOptions } from "./commands/files.js";
export { map, type MapOptions, type MapResult, type MapRow } from "./commands/map/index.js";
export {
  optimize,
  type OptimizeOptions,
  type OptimizeResult,
  type OptimizeRow,
} from "./commands/optimize/index.js";
export type { Result } from "./commands/options.js";
export {
  percentiles,
  type PercentilesOptions,
  type PercentilesRow,
} from "./commands/percentiles/index.js";
export {
  place,
  type PlaceOptions,
  type PlaceResult,
  type PlaceRow,
} from "./commands/place/index.js";
export type { FigureOptions } from "./commands/plot-options.js";
export {
  predict,
  type PredictOptions,
  type PredictResult,
  type PredictRow,
} from "./commands/predict/index.js";
export { rate, type RateOptions, type RateRow } from "./commands/rate/index.js";
export {
  reliability,
  type ReliabilityOptions,
  type ReliabilityRow,
} from "./commands/reliability.js";
export {
  reproduce,
  type ClaimRow,
  type ReproduceOptions,
  type ReproduceResult,
} from "./commands/reproduce.js";
export { InputError } from "./common/errors.js";
export type { FitResult } from "./data/fit/index.js";
export type { Cell, SitesOptions, SitesResult } from "./data/sites/index.js";
export type { CellArrays } from "./plan/placed.js";
export type { Progress } from "./run/session.js";
export type { PathLoss, Scenario, Tier } from "./scenario/public-types.js";
