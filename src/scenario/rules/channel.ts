import { carrierOf, hasOwnStates, mastHeightM, userHeightM } from "../defaults.js";
import type { Scenario, Tier } from "../types.js";
import { within, type Refuse } from "./rule.js";

type Loss = Tier["pathLoss"];

export function checkBeam(beam: Tier["beam"], refuse: Refuse): void {
  if (!beam || beam.sideLobeDb <= beam.mainLobeDb) return;
  const why = `a side lobe cannot be above the main lobe, of ${beam.mainLobeDb} dB. Lower it, or swap the two.`;
  refuse("beam.sideLobeDb", beam.sideLobeDb, why);
}

function checkBreakpoints({ exponents, breakpointsM }: Loss, refuse: Refuse): void {
  if (!exponents) return;
  const breakpoints = breakpointsM ?? [];
  if (breakpoints.length !== exponents.length - 1) {
    refuse(
      "breakpointsM",
      breakpointsM,
      exponents.length === 1
        ? "a single exponent has no breakpoints. Remove the key: with --set, give it null."
        : `must list one distance fewer than there are exponents: ${exponents.length - 1}.`,
    );
  }
  if (breakpoints.some((distance, i) => i > 0 && distance <= breakpoints[i - 1]))
    refuse("breakpointsM", breakpoints, "must be in increasing order, with no repeats.");
}

function checkModel(scenario: Scenario, tier: Tier, { model }: Loss, refuse: Refuse): void {
  if (!model) return;
  if (carrierOf(scenario, tier).frequencyGhz === undefined)
    refuse("model", model, "that needs a frequency. Add frequencyGhz, at the top or in its band.");
  // Their formulas take logarithms of the heights, or of those less 1 m.
  const least = model === "uma" || model === "umi" ? 1 : 0;
  if (model === "free-space" || model === "inh") return;
  if (mastHeightM(scenario, tier) <= least || userHeightM(scenario) <= least) {
    const why = `that needs mastHeightM and users.heightM above ${least} m. Raise them.`;
    refuse("model", model, why);
  }
}

/** The power of the distance at which the chance of sight falls, far away. */
function decayOf({ probability: { kind } }: NonNullable<Tier["lineOfSight"]>): number {
  return kind === "elevation" ? 0 : kind === "uma" || kind === "umi" ? 1 : Infinity;
}

/** `state` words the link state, and `decay` is that of its chance. */
function checkFinite(
  tier: Tier,
  key: string,
  { model, exponents }: Loss,
  [state, decay]: [string, number],
  refuse: Refuse,
): void {
  const isOffice = model === "inh" && key !== "pathLoss";
  const last = exponents?.at(-1) ?? (model === "free-space" ? 2 : isOffice ? 1.73 : 3);
  const spread = tier.anisotropy?.exponentSpread ?? 0;
  const least = 2 - decay;
  if (last <= least) {
    const why = `the last exponent must be above ${least}: at ${least} or less, interference${state} is infinite.`;
    if (exponents) refuse(`${key}.exponents`, exponents, why);
    refuse(
      `${key}.model`,
      model,
      `its exponent is ${last}, and ${why} Make the tier finite, with sites or with layout.siteCount: 19.`,
    );
  }
  if (last - spread <= least + 1e-12) {
    const why = `that takes the last exponent of ${key}, ${last}, to ${least} or less, where interference${state} is infinite. Keep it below ${+(last - least).toPrecision(12)}.`;
    refuse("anisotropy.exponentSpread", spread, why);
  }
}

function checkInterference(tier: Tier, refuse: Refuse): void {
  if (tier.sites || tier.layout?.siteCount) return;
  const { lineOfSight } = tier;
  const blocked = lineOfSight ? " from blocked links, which far ones mostly are," : "";
  checkFinite(tier, "pathLoss", tier.pathLoss, [blocked, 0], refuse);
  if (!lineOfSight) return;
  const decay = decayOf(lineOfSight);
  const reason = decay === 0 ? "never reaches 0" : "falls only as 1/distance";
  const state = ` from links in sight, whose chance under ${lineOfSight.probability.kind} ${reason},`;
  const loss = lineOfSight.pathLoss ?? tier.pathLoss;
  checkFinite(tier, "lineOfSight.pathLoss", loss, [state, decay], refuse);
}

function checkPattern({ antenna }: Tier, refuse: Refuse): void {
  if (antenna?.kind !== "file") return;
  const { file, horizontalDb, verticalDb } = antenna;
  if (file && (horizontalDb || verticalDb))
    refuse("antenna.file", file, "the antenna also lists its cuts. Remove the one or the other.");
  if (!file && !(horizontalDb && verticalDb))
    refuse("antenna.file", file, "kind file needs it, or both horizontalDb and verticalDb.");
}

export function checkChannel(scenario: Scenario, tier: Tier, refuse: Refuse): void {
  const { pathLoss, lineOfSight } = tier;
  if (lineOfSight && !lineOfSight.pathLoss && !hasOwnStates(pathLoss))
    refuse("lineOfSight.pathLoss", undefined, "links in sight need a path loss. Add one.");
  checkInterference(tier, refuse);
  const losses = { pathLoss, "lineOfSight.pathLoss": lineOfSight?.pathLoss };
  for (const [key, loss] of Object.entries(losses)) {
    if (!loss) continue;
    checkBreakpoints(loss, within(key, refuse));
    checkModel(scenario, tier, loss, within(key, refuse));
  }
  checkBeam(tier.beam, refuse);
  checkPattern(tier, refuse);
}
