// Puts a question to every point of a sweep by each method, and gathers the rows.
import { InputError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { obstacle } from "../kernel/engines/index.js";
import type { Job } from "../kernel/job.js";
import { forAnalysis } from "../plan/approximation.js";
import { buildNetwork, type Network } from "../plan/network.js";
import { poissonTwin, scenarioAt, sweepPoints } from "../plan/sweep.js";
import type { Scenario } from "../scenario/types.js";
import { byAnalysis, bySimulation, type Means } from "./measure.js";
import type { Result, StudyOptions, StudyRow } from "./options.js";
import type { Case, Method, Question } from "./question.js";
import { deliver, settle, type Setting } from "./setting.js";

/** A network of the study: a point of the sweep, with real sites or as their Poisson twin. */
interface Variant {
  values: Record<string, number>;
  network?: "sites" | "poisson";
}

/** Beside a simulation, an analysis is about this much of the work. */
const ANALYSIS_WEIGHT = 0.02;

class Study<Row extends StudyRow> {
  constructor(
    private readonly setting: Setting,
    private readonly options: StudyOptions<Row>,
    private readonly question: Question<Row>,
    private readonly means: Means,
  ) {}

  private networkOf({ values, network }: Variant): Network {
    const { scenario, ground } = this.setting;
    const varied = scenarioAt(scenario, values);
    return network === "poisson"
      ? buildNetwork(poissonTwin(varied, ground))
      : buildNetwork(varied, ground);
  }

  private jobFor(network: Network, method: Method): Job {
    const { approximation = "nearest-hole", estimator } = this.options;
    const job = this.question.job(network);
    return method === "analytic"
      ? forAnalysis(job, approximation)
      : { ...job, counting: estimator === "count" };
  }

  /** Checks every network before any work starts, and settles the methods. */
  methodsFor(variants: Variant[]): Method[] {
    const { method, approximation, trials, precision, estimator } = this.options;
    const { extremes = [] } = this.question;
    const obstacles: Partial<Record<Method | "js", string>> = {};
    let rows = 0;
    for (const variant of variants) {
      for (const values of extremes.length > 0 ? extremes : [{}]) {
        const network = this.networkOf({ ...variant, values: { ...variant.values, ...values } });
        obstacles.analytic ??= obstacle(this.jobFor(network, "analytic"), "analytic");
        const job = this.jobFor(network, "simulate");
        for (const by of ["simulate", "js"] as const) obstacles[by] ??= obstacle(job, by);
        rows += this.question.rowCount(network);
        if (rows > LIMITS.rows)
          throw new InputError(
            `That makes more than the limit of ${LIMITS.rows} rows. Take fewer values in --vary or in the lists.`,
          );
      }
    }
    const usual: Method =
      obstacles.analytic && !approximation && !obstacles.simulate ? "simulate" : "analytic";
    const methods: Method[] = method === "both" ? ["analytic", "simulate"] : [method ?? usual];
    if (this.means.backend === "js" && obstacles.js) {
      throw new InputError(
        `The JavaScript backend cannot do ${obstacles.js}. It needs --backend wasm, and WebAssembly SIMD.`,
      );
    }
    for (const chosen of methods) {
      if (!obstacles[chosen]) continue;
      const [name, other] =
        chosen === "analytic"
          ? (["analysis", "simulate"] as const)
          : (["simulation", "analytic"] as const);
      const fix = obstacles[other]
        ? `Nor can --method ${other} do ${obstacles[other]}, so leave one of these out.`
        : `Use --method ${other}.`;
      throw new InputError(`The ${name} cannot do ${obstacles[chosen]}. ${fix}`);
    }
    if (!method && usual === "simulate")
      this.note(`There is no formula for ${obstacles.analytic}, so this is simulated.`);
    if (!method && usual === "analytic" && (trials ?? precision ?? estimator)) {
      this.setting.session.warn(
        "--trials, --precision and --estimator are for simulations, and this is the analysis. Add --method simulate or --method both.",
      );
    }
    return methods;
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
      measure: (job, ratios) =>
        run(this.means, job, ratios, (step) => this.means.session.advance(step * share)),
      varied: (values, weight) =>
        this.caseFor(
          { ...variant, values: { ...variant.values, ...values } },
          method,
          share * weight,
        ),
      note: (text) => this.note(text),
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
  const setting = await settle(command, input, options);
  const { scenario, session, seed, header } = setting;
  const question = ask(scenario);
  const variants = sweepPoints(scenario, options.vary).flatMap((values): Variant[] =>
    options.comparePoisson
      ? [
          { values, network: "sites" },
          { values, network: "poisson" },
        ]
      : [{ values }],
  );
  const backend = await session.chooseBackend(options.backend);
  if (backend === "js") header.options.backend = backend;
  const plan = new Study(setting, options, question, {
    session,
    backend,
    seed,
    trials: options.trials,
    precision: options.precision,
  });
  const methods = plan.methodsFor(variants);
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
        return rows.map((row) => ({
          ...variant.values,
          ...(variant.network && { network: variant.network }),
          ...row,
        }));
      },
      (rows) => {
        for (const row of rows) result.rows.push(row);
        options.onPartial?.({ ...result, rows: [...result.rows] });
      },
    ),
  );
  return deliver(result, options);
}
