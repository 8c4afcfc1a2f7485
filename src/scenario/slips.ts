// Numbers that are valid, but far more likely to be in another unit than to be meant.
// The limits are empirical: each lies between what papers use and what the slip gives.
import { pathText } from "../common/checks.js";
import { show } from "../common/errors.js";
import { carrierOf } from "./defaults.js";
import type { Scenario, Tier } from "./types.js";

type Block = Record<string, unknown>;

/** Where a number stands: in which block, in which entry of a list, and in which scenario. */
interface Context {
  block: Block;
  index: number;
  scenario: Scenario;
}

/** What to say after "KEY is VALUE, ", if the value looks like a slip. */
type Suspicion = (value: number, context: Context) => string | false;

const tidy = (value: number): number => Number(value.toPrecision(6));
const toDb = (ratio: number): number => Number((10 * Math.log10(ratio)).toFixed(1));

/** Papers that set the loss at 1 m to about 0 work in units of their own, where anything goes. */
const isPhysical = ({ model, referenceLossDb = 0 }: Tier["pathLoss"]): boolean =>
  model !== undefined || referenceLossDb > 10;

const lossAtOneKm: Suspicion = (lossDb, { block }) => {
  const [exponent] = block.exponents as number[];
  // Free space loses 82 dB in the first metre at 300 GHz, and 91 dB in a kilometre at 900 MHz.
  // A nearly flat first slope says nothing of the loss at 1 m.
  if (lossDb < 90 || exponent < 1.6 || lossDb < 30 * exponent) return false;
  return `which is a great loss at 1 m. If it is the loss at 1 km, write ${tidy(lossDb - 30 * exponent)}.`;
};

const perSquareMetre =
  (below: number): Suspicion =>
  (density) =>
    density > 0 &&
    density < below &&
    `which is one in ${tidy(+(1 / density).toPrecision(2))} km². If it is per m², write ${tidy(density * 1e6)}.`;

const inKm =
  (belowM: number): Suspicion =>
  (metres) =>
    metres > 0 && metres < belowM && `in metres. If it is in km, write ${tidy(metres * 1000)}.`;

const breakpointInKm: Suspicion = (metres, context) => {
  const pathLoss = context.block as Tier["pathLoss"];
  // A flat slope up to 1 m is the usual way to bound the gain.
  const isBound = pathLoss.exponents![context.index] === 0;
  return inKm(isBound || !isPhysical(pathLoss) ? 1 : 4)(metres, context);
};

const bandwidthInMhz: Suspicion = (hertz) =>
  hertz < 3000 && `in Hz. If it is in MHz, write ${hertz}e6, or ${hertz}e3 if in kHz.`;

const noise: Suspicion = (dbm, { block, scenario }) => {
  // Thermal noise is -174 dBm in 1 Hz. Far lower values are a way to say "none".
  if (dbm >= -180 && dbm <= -150) {
    const { bandwidthHz = 0 } = carrierOf(scenario, { band: block.name as string | undefined });
    const channelHz = bandwidthHz >= 3000 ? bandwidthHz / (scenario.reuse ?? 1) : 10e6;
    return `which looks like the noise per Hz. It is the noise in a whole channel: for ${tidy(channelHz / 1e6)} MHz, write ${tidy(dbm + toDb(channelHz))}.`;
  }
  if (dbm > 0 && dbm < 1e-3) return `in dBm. If it is in watts, write ${toDb(dbm * 1000)}.`;
  if (dbm > 50) return "which is over 100 W. Is a minus sign missing?";
  return (
    dbm > 0 &&
    scenario.tiers.every(({ pathLoss }) => isPhysical(pathLoss)) &&
    "which is more noise than any receiver has. If it is a noise figure, give it as noiseFigureDb, with bandwidthHz."
  );
};

const inWatts =
  (aboveDbm: number, unit: "W" | "mW"): Suspicion =>
  (dbm) =>
    dbm > aboveDbm &&
    `in dBm, which is more than any such transmitter sends. If it is in ${unit}, write ${toDb(unit === "W" ? dbm * 1000 : dbm)}.`;

const inRadians: Suspicion = (degrees) =>
  degrees > 0 &&
  degrees < 1 &&
  `in degrees. If it is in radians, write ${Math.round((degrees * 180) / Math.PI)}.`;

/** By the name of a block, and of a key in it. */
const SUSPICIONS_WITHIN: Record<string, Record<string, Suspicion>> = {
  tiers: { densityPerKm2: perSquareMetre(0.002) },
  users: { densityPerKm2: perSquareMetre(0.1) },
};

/** By the key's name, wherever it stands. */
const SUSPICIONS: Record<string, Suspicion> = {
  referenceLossDb: lossAtOneKm,
  breakpointsM: breakpointInKm,
  bandwidthHz: bandwidthInMhz,
  noiseDbm: noise,
  powerDbm: inWatts(90, "W"),
  maxPowerDbm: inWatts(60, "mW"),
  targetDbm: (dbm) => dbm > 50 && "which is over 100 W. Is a minus sign missing?",
  radiusM: inKm(2),
  rangeM: inKm(2),
  spreadM: inKm(0.5),
  minDistanceM: inKm(0.9),
  interSiteDistanceM: inKm(5),
  heightM: inKm(0.15),
  mastHeightM: inKm(0.15),
  widthDeg: inRadians,
};

/** A warning, with the likely fix, for each number of a checked scenario that looks like a slip. */
export function slipsIn(scenario: Scenario): Map<string, string> {
  const slips = new Map<string, string>();
  const path: (string | number)[] = [];
  /** `name` is the value's key, or its list's, and `owner` that of the block that holds it. */
  function visit(value: unknown, name: string, block: Block, owner: string): void {
    if (typeof value === "number") {
      const suspicion = SUSPICIONS_WITHIN[owner]?.[name] ?? SUSPICIONS[name];
      const doubt = suspicion?.(value, { block, index: path.at(-1) as number, scenario });
      if (!doubt) return;
      const tier = path[0] === "tiers" ? scenario.tiers[path[1] as number] : undefined;
      const key = pathText(path) + (tier ? ` (tier ${show(tier.name)})` : "");
      slips.set(key, `${key} is ${value}, ${doubt}`);
    } else if (Array.isArray(value)) {
      for (let i = 0; i < value.length; i++) {
        path.push(i);
        visit(value[i], name, block, owner);
        path.pop();
      }
      // A site list's own values are too many, and its reader has its own doubts.
    } else if (typeof value === "object" && name !== "sites") {
      for (const key in value) {
        path.push(key);
        visit((value as Block)[key], key, value as Block, name);
        path.pop();
      }
    }
  }
  visit(scenario, "", scenario, "");
  return slips;
}
