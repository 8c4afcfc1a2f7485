import { flag } from "../common/checks.js";
import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { bareRows, originsOf } from "../plan/cells.js";
import type { NumberList } from "../plan/lists.js";
import { buildNetwork } from "../plan/network.js";
import { withPatterns } from "../plan/patterns.js";
import { checkPairs, placedCells, type CellArrays } from "../plan/placed.js";
import { Session, type RunOptions } from "../run/session.js";
import type { Scenario, Tier } from "../scenario/public-types.js";
import { validateScenario } from "../scenario/validate.js";
import { checkOptions, later, runChecks, scenarioChecks } from "./options.js";
import {
  checkFixed,
  COUNTED_CHANCES,
  countsChances,
  DB_PER_BIT,
  SERVED,
  servePlaces,
} from "./places.js";
import { fromDb, thresholdList } from "./split.js";

/** A scenario whose tiers have their stations at given places on a plane, with north along y. */
export interface PlacedScenario extends Omit<Scenario, "tiers"> {
  tiers: (Omit<Tier, "densityPerKm2" | "sites" | "layout"> & {
    /** x0, y0, x1, y1, ... in metres. */
    positionsM: ArrayLike<number>;
    /** Makes each pair a cell, as `sites.columns` does a row. Equal pairs are then one site. */
    cells?: CellArrays;
  })[];
}

export interface EvaluateUsersOptions extends RunOptions {
  /** Default 0. */
  thresholdDb?: NumberList;
  /** Of the one draw of shadowing and link states. Default 1. */
  seed?: number;
  /** In place of that draw, as for `map`. */
  median?: boolean;
}

/** One entry a user, but for `coverage`, which has each user's thresholds in turn. */
export interface UserResults {
  /** The server: its tier's index in `tiers`, and its own in that tier's positions. */
  tier: Uint8Array;
  station: Int32Array;
  /** Which of the antenna's sectors, for a station without an azimuth of its own. */
  sector: Uint8Array;
  /** The server's mean power at the user. */
  powerDbm: Float32Array;
  /** Of mean powers, without fading. Interferers count by their activity over the reuse. */
  sinrDb: Float32Array;
  /** P(SINR > threshold), over the fading. */
  coverage: Float32Array;
}

/** For callers with their own positions: each user's server, power, SINR and coverage. */
export async function evaluateUsers(
  placed: PlacedScenario,
  usersM: ArrayLike<number>,
  options: EvaluateUsersOptions = {},
): Promise<UserResults> {
  const { seed } = scenarioChecks;
  checkOptions(options, { ...runChecks, thresholdDb: later, seed, median: flag() });
  const thresholds = thresholdList(options.thresholdDb ?? 0).map(fromDb);
  if (!Array.isArray(placed?.tiers))
    throw new InputError(
      `tiers is ${show(placed?.tiers)}, but must be a list of tiers with positionsM.`,
    );
  const given = placed.tiers.map((tier, i) => {
    const pairs = checkPairs(`tiers[${i}].positionsM`, tier?.positionsM, LIMITS.sites);
    const key = ["densityPerKm2", "sites", "layout"].find((name) => name in tier);
    if (key)
      throw new InputError(
        `tiers[${i}].${key} is given, but positionsM places the stations. Remove it.`,
      );
    return placedCells(`tiers[${i}].cells`, tier, pairs);
  });
  const tiers = placed.tiers.map(({ positionsM: _, cells: __, ...tier }) => ({
    ...tier,
    sites: { file: "positionsM" },
  }));
  const session = new Session(options);
  const scenario = await withPatterns(
    validateScenario({ ...placed, tiers }),
    undefined,
    (warning) => session.warn(warning),
  );
  if (given.every(({ sites }) => sites.length === 0))
    throw new InputError("Every tier's positionsM is empty, but one must hold a station.");
  const network = buildNetwork(
    scenario,
    undefined,
    given.map(({ sites }) => sites),
    given.map(({ rows }) => rows),
  );
  const { order } = network;
  const placesSeed = options.median ? -1 : (options.seed ?? 1);
  const job = { ...network.job, grouping: "tier", thresholds, placesSeed } as const;
  const users = checkPairs(
    "usersM",
    usersM,
    Math.floor(Math.min(LIMITS.users, (10 * LIMITS.users) / thresholds.length)),
  );
  await checkFixed("evaluateUsers", session, job);
  if (countsChances(job)) session.warn(COUNTED_CHANCES);

  // Muted stations are not in the job, so its cells are counted back to the caller's.
  const origins = job.tiers.map(
    ({ antenna, sites }, k) =>
      network.cells[k] ?? originsOf("", antenna, bareRows(given[order[k]].sites), sites),
  );
  const count = users.length / 2;
  const results = {
    tier: new Uint8Array(count),
    station: new Int32Array(count),
    sector: new Uint8Array(count),
    powerDbm: new Float32Array(count),
    sinrDb: new Float32Array(count),
    coverage: new Float32Array(count * thresholds.length),
  };
  await session.perform(() =>
    servePlaces(
      session,
      job,
      count,
      (first, size) => users.slice(2 * first, 2 * (first + size)),
      (user, values, at) => {
        const k = values[at + SERVED.group];
        const { row, sector } = origins[k][values[at + SERVED.cell]];
        results.tier[user] = order[k];
        results.station[user] = row;
        results.sector[user] = sector;
        results.powerDbm[user] = DB_PER_BIT * values[at + SERVED.level];
        results.sinrDb[user] = 10 * Math.log10(values[at + SERVED.sinr]);
        for (let t = 0; t < thresholds.length; t++)
          results.coverage[user * thresholds.length + t] = values[at + SERVED.coverage + t];
      },
    ),
  );
  return results;
}
