// The ranges that the standard models were made for. Outside them the formulas still give numbers.
import { show } from "../common/errors.js";
import { carrierOf, densityPerKm2, mastHeightM, userHeightM } from "./defaults.js";
import type { Scenario, Tier } from "./types.js";

type Range = [least: number, most: number];
type Ranges = Partial<Record<"frequency" | "mast" | "user" | "distance", Range>>;

const urban = { frequency: [0.5, 100], user: [1.5, 22.5], distance: [10, 5000] } satisfies Ranges;
const hata = { mast: [30, 200], user: [1, 10], distance: [1000, 20_000] } satisfies Ranges;

// TR 38.901 names one mast height for UMa and for UMi. A fifth to either side passes for that.
const RANGES: Record<NonNullable<Tier["pathLoss"]["model"]>, Ranges> = {
  uma: { ...urban, mast: [20, 30] },
  umi: { ...urban, mast: [8, 12] },
  rma: { frequency: [0.5, 30], mast: [10, 150], user: [1, 10], distance: [10, 10_000] },
  inh: { frequency: [0.5, 100], distance: [1, 150] },
  hata: { ...hata, frequency: [0.15, 1.5] },
  cost231: { ...hata, frequency: [1.5, 2] },
  "free-space": {},
};

/** The highest of eight floors is this far above the lowest. */
const TOP_FLOOR_M = 21;

/** `sites` has the density in the area, and the cells' own heights, of a tier that has sites. */
export function outsideValidity(
  scenario: Scenario,
  tier: Tier,
  sites?: { densityPerKm2: number; mastHeightsM: number[] },
): string[] {
  const models = new Set([tier.pathLoss.model, tier.lineOfSight?.pathLoss?.model]);
  return [...models].flatMap((model) => {
    if (!model) return [];
    const density = sites?.densityPerKm2 ?? densityPerKm2(tier);
    const masts = sites?.mastHeightsM.length ? sites.mastHeightsM : [mastHeightM(scenario, tier)];
    const user = userHeightM(scenario);
    const used = {
      frequency: ["a frequency of", "GHz", [carrierOf(scenario, tier).frequencyGhz!]],
      mast: ["a mast of", "m", masts],
      user: [
        "a user at",
        "m",
        scenario.users?.indoor?.floors ? [user, user + TOP_FLOOR_M] : [user],
      ],
      // The mean distance to the nearest station of a Poisson tier.
      distance: ["a typical distance of", "m", density > 0 ? [500 / Math.sqrt(density)] : []],
    } satisfies Record<keyof Ranges, [string, string, number[]]>;
    return Object.entries(RANGES[model]).flatMap(([name, [least, most]]) => {
      const [what, unit, values] = used[name as keyof Ranges];
      const outside = values.find((value) => value < least || value > most);
      if (outside === undefined) return [];
      return `Tier ${show(tier.name)} has ${what} ${+outside.toPrecision(3)} ${unit}, but the model ${model} holds from ${least} to ${most} ${unit}. Its loss is extrapolated.`;
    });
  });
}
