import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { isList, type NumberList } from "../plan/lists.js";
import { buildNetwork } from "../plan/network.js";
import { Session, type RunOptions } from "../run/session.js";
import type { Scenario, Tier } from "../scenario/types.js";
import { validateScenario } from "../scenario/validate.js";
import { checkOptions, later, runChecks } from "./options.js";
import { checkFixed, LEADING_VALUES, servePlaces } from "./places.js";
import { fromDb, thresholdList } from "./split.js";

/** A scenario whose tiers have their stations at given places on a plane. */
export interface PlacedScenario extends Pick<Scenario, "noiseDbm" | "reuse"> {
  tiers: (Pick<
    Tier,
    "name" | "powerDbm" | "biasDb" | "pathLoss" | "heightM" | "activity" | "mutedNear"
  > & {
    /** x0, y0, x1, y1, ... in metres. */
    positionsM: ArrayLike<number>;
  })[];
}

export interface EvaluateUsersOptions extends RunOptions {
  /** Default 0. */
  thresholdDb?: NumberList;
}

/** One entry a user, but for `coverage`, which has each user's thresholds in turn. */
export interface UserResults {
  /** The server: its tier's place in `tiers`, and its own in that tier's positions. */
  tier: Uint8Array;
  station: Int32Array;
  /** Of mean powers, without fading. Interferers count by their activity over the reuse. */
  sinrDb: Float32Array;
  /** P(SINR > threshold) under Rayleigh fading. */
  coverage: Float32Array;
}

function checkPairs(name: string, given: unknown, most: number): Float64Array {
  const { length } = (isList(given) ? given : []) as ArrayLike<number>;
  if (!isList(given) || length % 2 || length > 2 * most) {
    throw new InputError(
      `${name} ${isList(given) ? `has ${length} numbers` : `is ${show(given)}`}, but must hold up to ${most} pairs: x0, y0, x1, y1, ...`,
    );
  }
  const values = given as number[];
  const bad = values.findIndex((value) => typeof value !== "number" || !(Math.abs(value) <= 1e8));
  if (bad >= 0)
    throw new InputError(
      `${name}[${bad}] is ${show(values[bad])}, but must be a number of metres within ±1e8.`,
    );
  return given instanceof Float64Array ? given : Float64Array.from(values);
}

/** For callers with their own positions: each user's server, SINR and coverage. */
export async function evaluateUsers(
  placed: PlacedScenario,
  usersM: ArrayLike<number>,
  options: EvaluateUsersOptions = {},
): Promise<UserResults> {
  checkOptions(options, { ...runChecks, thresholdDb: later });
  const thresholds = thresholdList(options.thresholdDb ?? 0).map(fromDb);
  if (!Array.isArray(placed?.tiers))
    throw new InputError(
      `tiers is ${show(placed?.tiers)}, but must be a list of tiers with positionsM.`,
    );
  const positions = placed.tiers.map((tier, i) =>
    checkPairs(`tiers[${i}].positionsM`, tier?.positionsM, LIMITS.sites),
  );
  const placing = placed.tiers.flatMap((tier, i) =>
    ["densityPerKm2", "sites", "layout"]
      .filter((key) => key in tier)
      .map((key) => `tiers[${i}].${key}`),
  );
  if (placing.length > 0)
    throw new InputError(`${placing[0]} is given, but positionsM places the stations. Remove it.`);
  const tiers = placed.tiers.map(({ positionsM: _, ...tier }) => ({
    ...tier,
    sites: { file: "positionsM" },
  }));
  const scenario = validateScenario({ ...placed, tiers });
  if (positions.every(({ length }) => length === 0))
    throw new InputError("Every tier's positionsM is empty, but one must hold a station.");
  const { job, order } = buildNetwork(scenario, undefined, positions);
  const users = checkPairs(
    "usersM",
    usersM,
    Math.floor(Math.min(LIMITS.users, (10 * LIMITS.users) / thresholds.length)),
  );
  const session = new Session(options);
  await checkFixed("evaluateUsers", session, job);

  // Muted stations are not in the job, so its stations are counted back to the caller's.
  const stations = job.tiers.map(({ sites }, k) => {
    const all = positions[order[k]];
    const count = sites.length / 2;
    let i = 0;
    return sites.slice(0, count).map((x, j) => {
      while (all[2 * i] !== x || all[2 * i + 1] !== sites[count + j]) i++;
      return i++;
    });
  });
  const count = users.length / 2;
  const results = {
    tier: new Uint8Array(count),
    station: new Int32Array(count),
    sinrDb: new Float32Array(count),
    coverage: new Float32Array(count * thresholds.length),
  };
  await session.perform(() =>
    servePlaces(
      session,
      { ...job, grouping: "slope", thresholds },
      count,
      (first, size) => users.slice(2 * first, 2 * (first + size)),
      (user, values, at) => {
        const k = values[at] % order.length;
        results.tier[user] = order[k];
        results.station[user] = stations[k][values[at + 1]];
        results.sinrDb[user] = 10 * Math.log10(values[at + 2]);
        for (let t = 0; t < thresholds.length; t++)
          results.coverage[user * thresholds.length + t] = values[at + LEADING_VALUES + t];
      },
    ),
  );
  return results;
}
