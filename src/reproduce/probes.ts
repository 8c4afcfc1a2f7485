// Every number in a figure or a claim is a probe: one row of one call to the library.
import { association } from "../commands/association.js";
import { coverage, type CoverageOptions, type CoverageRow } from "../commands/coverage.js";
import { scenarioOf, type Setup } from "./setup.js";

/** Which row of a command's result to take, and which of its numbers. */
export interface Quantity {
  field: "coverage" | "share" | "regionShare" | "shareInRegion";
  tier?: string;
  slope?: number;
  /** Several are pooled, by their shares of users. */
  regions?: string[];
}

export interface Probe {
  setup: Setup;
  quantity: Quantity;
  method: "analytic" | "simulate";
  approximation?: "thesis";
  /** The whole curve's thresholds, which one call serves. */
  thresholdsDb?: number[];
}

export type Source = Pick<CoverageRow, "method" | "exact" | "approximation" | "trials">;

export interface Measured {
  value: number | null;
  standardError?: number | null;
  source: Source;
}

type Row = Source & Record<string, unknown>;

function callOf({ setup, quantity, method, approximation, thresholdsDb }: Probe): {
  command: "coverage" | "association";
  setup: Setup;
  options: Pick<CoverageOptions, "by" | "method" | "approximation" | "thresholdDb">;
} {
  const isCoverage = quantity.field === "coverage";
  return {
    command: isCoverage ? "coverage" : "association",
    setup: { ...setup, thresholdDb: 0 },
    options: {
      method,
      approximation,
      by: quantity.regions ? "region" : quantity.slope === undefined ? undefined : "slope",
      ...(isCoverage && { thresholdDb: thresholdsDb ?? [setup.thresholdDb] }),
    },
  };
}

/** Roughly how long a call takes, for the progress bar. Empirical. */
function costOf({ setup, quantity, method }: Probe, trials: number): number {
  const each = quantity.field === "coverage" ? [0.25, 3.5] : [0.05, 1.2];
  return 0.003 + each[Number(setup.muted)] * (method === "simulate" ? trials / 1e6 : 0.02);
}

function measuredFrom(rows: Row[], { setup, quantity }: Probe): Measured {
  const { field, tier, slope, regions } = quantity;
  const own = rows.filter(
    (row) =>
      row.tier === tier &&
      row.slope === slope &&
      (row.thresholdDb ?? setup.thresholdDb) === setup.thresholdDb &&
      (!regions || regions.includes(row.region as string)),
  );
  const { method, exact, approximation, trials } = own[0];
  const source = {
    method,
    exact,
    ...(approximation && { approximation }),
    ...(trials && { trials }),
  };
  const parts = own.flatMap((row) => {
    const name = `${field}StandardError`;
    const error = (name in row ? row[name] : row.standardError) as number | null;
    const weight = own.length > 1 ? (row.regionShare as number) : 1;
    return row[field] === null ? [] : [{ value: row[field] as number, error, weight }];
  });
  const total = parts.reduce((sum, { weight }) => sum + weight, 0);
  if (total === 0) return { value: null, source };
  const value = parts.reduce((sum, part) => sum + part.value * part.weight, 0) / total;
  if (method === "analytic") return { value, source };
  const standardError = parts.some(({ error }) => error === null)
    ? null
    : Math.hypot(...parts.map(({ error, weight }) => (error! * weight) / total));
  return { value, standardError, source };
}

/** Runs probes, making each distinct call once. */
export class Prober {
  private readonly results = new Map<string, Row[]>();
  private readonly totalCost: number;
  private doneCost = 0;
  private readonly started = performance.now();

  /** `planned` is all that will be asked, which the progress is a fraction of. */
  constructor(
    planned: Probe[],
    private readonly options: Omit<CoverageOptions, "onPartial"> & { trials: number },
  ) {
    const distinct = new Map(planned.map((probe) => [JSON.stringify(callOf(probe)), probe]));
    this.totalCost = [...distinct.values()].reduce((sum, p) => sum + costOf(p, options.trials), 0);
  }

  private report(cost: number): void {
    const fraction = Math.min(1, cost / this.totalCost);
    const seconds = (performance.now() - this.started) / 1000;
    const secondsLeft = fraction > 0 ? (seconds * (1 - fraction)) / fraction : undefined;
    this.options.onProgress?.({ fraction, secondsLeft });
  }

  private async call(probe: Probe): Promise<Row[]> {
    const { command, setup, options } = callOf(probe);
    const { trials, threads, queue, ...shared } = this.options;
    const [before, cost] = [this.doneCost, costOf(probe, trials)];
    const { rows } = await { coverage, association }[command](scenarioOf(setup), {
      ...shared,
      ...options,
      // One analysis is over before a thread could start.
      ...(probe.method === "simulate" ? { trials, threads, queue } : { threads: 1 }),
      onProgress: ({ fraction }) => this.report(before + fraction * cost),
    });
    this.doneCost += cost;
    return rows;
  }

  async measure(probes: Probe[]): Promise<Measured[]> {
    const measured: Measured[] = [];
    for (const probe of probes) {
      const key = JSON.stringify(callOf(probe));
      if (!this.results.has(key)) this.results.set(key, await this.call(probe));
      measured.push(measuredFrom(this.results.get(key)!, probe));
    }
    return measured;
  }
}
