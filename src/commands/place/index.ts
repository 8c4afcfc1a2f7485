import { text, whole } from "../../common/checks.js";
import { isInside, type Box } from "../../common/earth.js";
import { InputError, show } from "../../common/errors.js";
import { suggest } from "../../common/suggest.js";
import { obstacle } from "../../kernel/engines/index.js";
import type { Job } from "../../kernel/job.js";
import { bareRows } from "../../plan/cells.js";
import { areaText, type Geography } from "../../plan/geography.js";
import { Group } from "../../plan/groups.js";
import { buildNetwork, type Network } from "../../plan/network.js";
import { densityPerKm2 } from "../../scenario/defaults.js";
import type { Scenario } from "../../scenario/types.js";
import { byAnalysis, bySimulation } from "../measure.js";
import { checkOptions, later, scenarioChecks, studyChecks } from "../options.js";
import type { StudyRow } from "../options.js";
import { checkFixed, hasRandomLinks } from "../places.js";
import { deliver, settle } from "../setting.js";
import { fromDb, thresholdList } from "../split.js";
import { anywhere, readCandidates, unused } from "./candidates.js";
import { Estimate, withSpots, type Spot } from "./estimate.js";
import { Search } from "./search.js";
import type { PlaceOptions, PlaceResult, PlaceRow } from "./types.js";

export type { PlaceOptions, PlaceResult, PlaceRow };

const MOST_SITES = 200;
/** So many of the best plans by the estimate are measured as `coverage` would. */
const FINALISTS = { analytic: 12, simulate: 3 };
/** Of the progress. */
const SEARCH_SHARE = { analytic: 0.9, simulate: 0.5 };

const { at: _, ...sharedChecks } = scenarioChecks;
const checks = {
  ...sharedChecks,
  tier: text(),
  count: whole(1, MOST_SITES),
  candidates: later,
  thresholdDb: later,
  trials: studyChecks.trials,
};

/** Where the next stations of a tier raise the coverage of a fixed area most. */
export async function place(input: Scenario, options: PlaceOptions = {}): Promise<PlaceResult> {
  checkOptions(options, checks);
  const { count = 1, trials = 2e5 } = options;
  const [thresholdDb, ...more] = thresholdList(options.thresholdDb ?? 0);
  if (more.length > 0)
    throw new InputError(`--threshold-db is ${show(options.thresholdDb)}, but place takes one.`);
  const setting = await settle("place", input, options);
  const { geography, session, seed, header } = setting;
  if (!geography)
    throw new InputError("place needs a tier with sites: a random network is the same everywhere.");
  const tier = tierOf(setting.scenario, options.tier);
  const { name, ...keys } = setting.scenario.tiers[tier];
  const tiers = setting.scenario.tiers.with(tier, { sites: {}, ...keys, name });
  const scenario = { ...setting.scenario, tiers };
  const thresholds = [fromDb(thresholdDb)];
  const networkWith = (spots: Spot[], of: Scenario = scenario): Network =>
    buildNetwork(of, geography, ...withSpots(geography.positions, geography.cells, tier, spots));

  const sites = placesOf(scenario, geography);
  const { spots: all, freedom } =
    options.candidates === undefined
      ? anywhere(geography, sites.length + count)
      : {
          spots: await readCandidates(options.candidates, geography, options.signal, (w) =>
            session.warn(w),
          ),
        };
  const candidates = unused(all, geography.positions[tier], count);
  const { job } = networkWith(candidates.slice(0, count));
  const method = obstacle({ ...job, thresholds }, "analytic") ? "simulate" : "analytic";
  const refusal = method === "simulate" && obstacle({ ...job, thresholds }, method);
  if (refusal) throw new InputError(`place cannot do ${refusal}. Remove it.`);
  const plain = plainer(scenario, job, (warning) => session.warn(warning));
  await checkFixed("place", session, networkWith(candidates.slice(0, 1), plain).job);

  const share = (1 - SEARCH_SHARE[method]) / (FINALISTS[method] + count + 1);
  async function measure(spots: Spot[]): Promise<StudyRow & { coverage: number }> {
    const asked = { ...networkWith(spots).job, thresholds };
    const { estimates, describe } = await (method === "analytic" ? byAnalysis : bySimulation)(
      { session, backend: "wasm", seed, trials },
      asked,
      [new Group(asked, {}, [0]).mean(0)],
      (part) => session.advance(part * share),
    );
    return { coverage: estimates[0].value!, ...describe(estimates[0].error) };
  }

  const { before, rows } = await session.perform(async () => {
    const estimate = new Estimate(
      session,
      networkWith([], plain),
      tier,
      thresholds[0],
      seed,
      hasRandomLinks(job),
    );
    await estimate.prepare();
    const advance = (part: number): void => session.advance(part * SEARCH_SHARE[method]);
    const search = new Search(session, estimate, candidates, count, advance, freedom);
    const plans = await search.run();
    // A simulation judges better than the estimate only where that has noise or leaves things out.
    const isJudged = method === "analytic" || estimate.isDrawn || plain !== scenario;
    const finalists = isJudged ? plans.slice(0, FINALISTS[method]) : [];
    for (const plan of finalists) plan.coverage = (await measure(plan.spots)).coverage;
    const [best = plans[0]] = finalists.sort((a, b) => b.coverage - a.coverage);
    header.notes.push(
      search.isExhaustive
        ? `Tried every set of ${count} of the ${candidates.length} candidates.`
        : "The search adds sites greedily and then moves them, so a better set may exist.",
    );

    const spots = await search.inOrder(best.spots);
    const { coverage: before } = await measure([]);
    const rows: PlaceRow[] = [];
    for (const [i, spot] of spots.entries()) {
      const { coverage, ...how } = await measure(spots.slice(0, i + 1));
      const gain = coverage - (rows.at(-1)?.coverage ?? before);
      const named = spot.name !== undefined && { candidate: spot.name };
      rows.push({
        site: i + 1,
        ...named,
        ...geography.plane.placeOf(spot.x, spot.y),
        gain,
        coverage,
        ...how,
      });
    }
    return { before, rows };
  });
  header.notes.push(
    `Without new sites, the coverage at ${thresholdDb} dB is ${before.toFixed(4)}.`,
  );
  for (const doubt of doubtsAbout(rows, options.area === undefined ? geography.box : undefined))
    session.warn(doubt);
  return deliver({ ...header, tier: name, thresholdDb, before, sites, rows }, options);
}

/** `box` is the default area, if that was used. */
function doubtsAbout(rows: PlaceRow[], box?: Box): string[] {
  const doubts = [];
  // Two standard errors of the difference between two rows, were they independent.
  const noise = ({ standardError }: PlaceRow): number => 2 * Math.SQRT2 * (standardError ?? 0);
  const useless = rows.find((row) => row.gain <= -noise(row));
  if (useless)
    doubts.push(
      `Site ${useless.site} adds no coverage: it interferes at least as much as it serves.`,
    );
  const unsure = rows.find((row) => Math.abs(row.gain) < noise(row));
  if (unsure)
    doubts.push(
      `The gain of site ${unsure.site} is within the simulation's noise. Raise --trials.`,
    );
  const outside = box && rows.find((row) => !isInside(row, box));
  if (outside) {
    doubts.push(
      `Site ${outside.site} is outside the area. Added to the scenario, it widens the default area and can seem to lower coverage. Hold it fixed: --area ${areaText(box)}.`,
    );
  }
  return doubts;
}

function tierOf({ tiers }: Scenario, name: string | undefined): number {
  const names = tiers.map((tier) => tier.name);
  const i = name === undefined && tiers.length === 1 ? 0 : names.indexOf(name!);
  if (name === undefined && i < 0)
    throw new InputError(
      `--tier is missing. Name the one that gets the sites: ${names.join(", ")}.`,
    );
  if (i < 0)
    throw new InputError(
      `--tier is ${show(name)}, but no tier has that name. ${suggest(name!, names)}`,
    );
  if (densityPerKm2(tiers[i]) === 0) return i;
  throw new InputError(
    `--tier is ${show(name)}, whose stations are random. Name a tier with sites, or one with a densityPerKm2 of 0.`,
  );
}

function placesOf({ tiers }: Scenario, geography: Geography): PlaceResult["sites"] {
  return tiers.flatMap(({ name }, i) =>
    bareRows(geography.positions[i] ?? new Float64Array()).map((spot) => ({
      tier: name,
      ...geography.plane.placeOf(spot.x, spot.y),
    })),
  );
}

/** The scenario without what has no value at a fixed place. The search takes that one. */
function plainer(scenario: Scenario, job: Job, warn: (warning: string) => void): Scenario {
  const { fractionalReuse: _, blanking: __, association, users, ...rest } = scenario;
  const left = obstacle(job, "places") ?? (job.clusterTier >= 0 && "users.cluster");
  if (!left) return scenario;
  warn(`The search for sites leaves out ${left}. The rows' coverage has it.`);
  return {
    ...rest,
    association: association === "nearest" ? association : undefined,
    users: { ...users, cluster: undefined },
    tiers: scenario.tiers.map((tier) => ({ ...tier, sleepsWhenEmpty: false })),
  };
}
