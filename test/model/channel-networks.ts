import fc from "fast-check";
import { anyScenario, between, pathLoss, withTiers } from "./networks.js";

const rangeM = between(1, 3.2).map((power) => 10 ** power);
const optional = (keys) => fc.record(keys, { requiredKeys: [], noNullPrototype: true });
const kind = (name, keys = {}) =>
  fc.record({ kind: fc.constant(name), ...keys }, { noNullPrototype: true });

export const anyLawOfSight = fc.oneof(
  ...["exponential", "gaussian", "linear"].map((name) => kind(name, { rangeM })),
  kind("ball", { rangeM, share: between(0.05, 1) }),
  kind("elevation", { a: between(4, 27), b: between(0.08, 0.4) }),
  kind("uma"),
  kind("umi"),
);

const anyFading = fc.oneof(
  kind("nakagami", { m: fc.oneof(fc.integer({ min: 2, max: 5 }), between(0.5, 4)) }),
  kind("rician", { kFactorDb: between(-5, 8) }),
);

const anyBeam = fc.record(
  { mainLobeDb: between(0, 20), sideLobeDb: between(-20, 0), widthDeg: between(10, 180) },
  { noNullPrototype: true },
);

const anyChannel = optional({
  shadowingDb: between(0.5, 10),
  fading: anyFading,
  beam: anyBeam,
  thresholdOffsetDb: between(-5, 5),
  activity: between(0.2, 1),
  anisotropy: between(0, 0.15).map((exponentSpread) => ({ directions: 8, exponentSpread })),
  lineOfSight: fc
    .tuple(
      anyLawOfSight,
      between(2.2, 3),
      optional({ fading: anyFading, shadowingDb: between(0, 5) }),
    )
    .map(([probability, exponent, rest]) => ({
      probability,
      pathLoss: pathLoss([exponent]),
      ...rest,
    })),
});

/** With heights, which the elevation law needs. */
export const anyRaisedScenario = fc
  .tuple(anyScenario, between(1, 30))
  .map(([scenario, heightM]) => withTiers(scenario, () => ({ heightM })));

export const anyChannelScenario = fc
  .tuple(anyRaisedScenario, fc.array(anyChannel, { minLength: 3, maxLength: 3 }))
  .map(([scenario, channels]) => withTiers(scenario, (_, i) => channels[i]));

/** Lifts near exponents to 1, as the strongest-first simulator leaves flat slopes to another. */
export const withoutFlatSlopes = (scenario) =>
  withTiers(scenario, ({ pathLoss }) => ({
    pathLoss: { ...pathLoss, exponents: pathLoss.exponents.map((value) => Math.max(value, 1)) },
  }));
