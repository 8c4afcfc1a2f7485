// Puts a question to every point of a sweep by each method, and gathers the rows.
import { InputError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { obstacle } from "../kernel/engines/index.js";
import type { Job } from "../kernel/job.js";
import { forAnalysis } from "../plan/approximation.js";
import { byPath } from "../plan/lists.js";
import { buildNetwork, type Network } from "../plan/network.js";
import { uplinkOf } from "../plan/spectrum.js";
import { poissonTwin, scenarioAt, sweepPoints, type Point } from "../plan/sweep.js";
import { LINKS, wordList, type Link } from "../plan/words.js";
import type { Scenario } from "../scenario/types.js";
import { chooseMethods } from "./choose-methods.js";
import { byAnalysis, bySimulation, type RunSettings } from "./measure.js";
import type { Result, StudyOptions, StudyRow } from "./options.js";
import type { Case, Method, Question } from "./question.js";
import { deliver, settle, type Setting } from "./setting.js";

/** A network of the study: a point of the sweep, with real sites or as their Poisson twin. */
interface Variant {
  values: Point;
  network?: "sites" | "poisson";
}

/** Beside a simulation, an analysis is about this much of the work. */
const ANALYSIS_WEIGHT = 0.02;
/** So many networks are kept from the checks for the work. One of real sites can be megabytes. */
const MOST_KEPT = { random: 1000, real: 4 };

function varied(variant: Variant, values: Point): Variant {
  if (Object.keys(values).length === 0) return variant;
  return { ...variant, values: { ...variant.values, ...values } };
}

function variantsOf(scenario: Scenario, options: StudyOptions<never>, links: Link[]): Variant[] {
  const vary = byPath("--vary", options.vary);
  if (options.link !== undefined && "link" in vary)
    throw new InputError("The link is in both --link and --vary. Keep one.");
  const networks = options.comparePoisson ? (["sites", "poisson"] as const) : [undefined];
  return sweepPoints(scenario, links.length > 1 ? { link: links, ...vary } : vary).flatMap(
    (values) => networks.map((network) => ({ values, network })),
  );
}

class Study<Row extends StudyRow> {
  private readonly kept = new Map<Variant, Network>();

  constructor(
    private readonly setting: Setting,
    private readonly options: StudyOptions<Row>,
    private readonly question: Question<Row>,
    private readonly runSettings: RunSettings,
    private readonly link: Link,
  ) {}

  private networkOf(variant: Variant): Network {
    const { scenario, geography } = this.setting;
    const known = this.kept.get(variant);
    if (known) return known;
    const own = scenarioAt(scenario, variant.values);
    const network =
      variant.network === "poisson"
        ? buildNetwork(poissonTwin(own, geography))
        : buildNetwork(own, geography);
    if ((variant.values.link ?? this.link) === "uplink") network.job.uplink = uplinkOf(own);
    if (this.kept.size < MOST_KEPT[geography ? "real" : "random"]) this.kept.set(variant, network);
    return network;
  }

  private jobFor(network: Network, method: Method): Job {
    const { approximation = "nearest-hole", estimator } = this.options;
    const job = this.question.job(network);
    return method === "analytic"
      ? forAnalysis(job, approximation)
      : { ...job, counting: estimator === "count" };
  }

  /** Checks every network before any work starts, and settles the methods. */
  methodsFor(variants: Variant[], breathe: () => Promise<void>): Promise<Method[]> {
    const { extremes = [] } = this.question;
    const all =
      extremes.length === 0
        ? variants
        : variants.flatMap((variant) => extremes.map((values) => varied(variant, values)));
    const obstacleTo = async (by: Method | "js"): Promise<string | undefined> => {
      let found: string | undefined;
      let rows = 0;
      // It goes on past the first, since making a job may refuse a network too.
      for (const variant of all) {
        await breathe();
        const network = this.networkOf(variant);
        if ((rows += this.question.rowCount(network)) > LIMITS.rows)
          throw new InputError(
            `That makes more than the limit of ${LIMITS.rows} rows. Take fewer values in --vary or in the lists.`,
          );
        const job = this.jobFor(network, by === "js" ? "simulate" : by);
        found ??= obstacle(job, by);
      }
      return found;
    };
    return chooseMethods(this.options, this.runSettings.backend === "js", obstacleTo, this.setting);
  }

  private note(text: string): void {
    const { notes } = this.setting.header;
    if (!notes.includes(text)) notes.push(text);
  }

  /** `share` is the case's part of the whole call's progress. */
  caseFor(variant: Variant, method: Method, share: number): Case {
    const network = this.networkOf(variant);
    const run = method === "analytic" ? byAnalysis : bySimulation;
    return {
      method,
      network,
      job: this.jobFor(network, method),
      measure: (job, ratios, effort) =>
        run({ ...this.runSettings, ...effort }, job, ratios, (step) =>
          this.runSettings.session.advance(step * share),
        ),
      varied: (values, weight) => this.caseFor(varied(variant, values), method, share * weight),
      note: (text) => this.note(text),
      warn: (text) => this.setting.session.warn(text),
    };
  }
}

/** `extra` holds further keys of the result, which the question may fill. */
export async function study<Row extends StudyRow, Extra extends object>(
  command: string,
  input: Scenario,
  options: StudyOptions<Row>,
  ask: (scenario: Scenario) => Question<Row>,
  extra: Extra = {} as Extra,
): Promise<Result<Row> & Extra> {
  const links = wordList("--link", options.link ?? "downlink", LINKS) as Link[];
  // A call that is stopped from the start still checks all its input, and `compare` counts on that.
  const isOnlyCheck = options.signal?.aborted;
  const setting = await settle(command, input, options);
  const { scenario, session, seed, header } = setting;
  const question = ask(scenario);
  const variants = variantsOf(scenario, options as StudyOptions<never>, links);
  const backend = await session.chooseBackend(options.backend);
  if (backend === "js") header.options.backend = backend;
  const { trials, precision } = options;
  const runSettings = { session, backend, seed, trials, precision };
  const plan = new Study(setting, options, question, runSettings, links[0]);
  const methods = await plan.methodsFor(variants, async () => {
    if (!isOnlyCheck) await session.breathe();
  });
  const weights = methods.length === 2 ? [ANALYSIS_WEIGHT, 1 - ANALYSIS_WEIGHT] : [1];

  const { notes, warnings, ...front } = header;
  const result = { ...front, rows: [] as Row[], ...extra, notes, warnings };
  await session.perform(() =>
    session.inOrder(
      variants.length * methods.length,
      async (i) => {
        const [variant, m] = [variants[Math.floor(i / methods.length)], i % methods.length];
        const rows = await question.answer(
          plan.caseFor(variant, methods[m], weights[m] / variants.length),
        );
        const labels = { ...variant.values, ...(variant.network && { network: variant.network }) };
        return Object.keys(labels).length > 0 ? rows.map((row) => ({ ...labels, ...row })) : rows;
      },
      (rows) => {
        for (const row of rows) result.rows.push(row);
        options.onPartial?.({ ...result, rows: [...result.rows] });
      },
    ),
  );
  const { approximation } = options;
  if (approximation && !result.rows.some((row) => row.approximation?.includes(approximation)))
    session.warn(
      "--approximation changes nothing here. It is for the analysis of a random tier with mutedNear.",
    );
  return deliver(result, options);
}
