// The start and the end that all commands on a scenario share.
import { host } from "#host";
import { boxAreaKm2 } from "../common/earth.js";
import { version } from "../common/version.js";
import { survey, type Ground } from "../plan/ground.js";
import { byPath, parseNumber } from "../plan/lists.js";
import { Session } from "../run/session.js";
import { withValues } from "../scenario/paths.js";
import type { Scenario } from "../scenario/types.js";
import { validateScenario } from "../scenario/validate.js";
import type { Result, ScenarioOptions } from "./options.js";

/** Options that do not bear on a result's digits, or that the stored scenario already holds. */
const NOT_STORED = ["set", "threads", "queue", "signal", "plot", "baseDirectory"];

export interface Setting {
  scenario: Scenario;
  ground?: Ground;
  session: Session;
  seed: number;
  /** A result without its rows. */
  header: Omit<Result<never>, "rows">;
}

/** The value of a "PATH=VALUE" text: a number, JSON, or else the text itself. */
function valueOf(text: string): unknown {
  if (Number.isFinite(parseNumber(text))) return parseNumber(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function assignments(set: ScenarioOptions["set"]): Record<string, unknown> {
  const values = byPath("--set", set);
  if (values === set) return values;
  return Object.fromEntries(
    Object.entries(values).map(([path, text]) => [path, valueOf(String(text))]),
  );
}

/** Applies `set`, checks the scenario and reads its sites. */
export async function settle(
  command: string,
  input: Scenario,
  options: ScenarioOptions,
): Promise<Setting> {
  const scenario = validateScenario(withValues(input, assignments(options.set)));
  if (options.plot) await host.checkWritable(options.plot);
  const session = new Session(options);
  const ground = await survey(scenario, options);
  const seed = options.seed ?? 1;
  const stored = Object.entries(options).filter(
    ([name, value]) =>
      value !== undefined && typeof value !== "function" && !NOT_STORED.includes(name),
  );
  const notes = ground?.notes ?? [];
  let area: Result<never>["area"];
  if (ground) {
    ground.warnings.forEach((warning) => session.warn(warning));
    const { south, west, north, east } = ground.box;
    area = { ...ground.box, km2: boxAreaKm2(ground.box) };
    const corners = [south, west, north, east].map((degrees) => degrees.toFixed(5)).join(",");
    if (!ground.at)
      notes.push(
        `Users are spread over the area ${corners} (${Number(area.km2.toPrecision(4))} km²). --area sets it.`,
      );
  }
  const { warnings } = session;
  const header = {
    command,
    version,
    scenario,
    options: Object.fromEntries(stored),
    seed,
    ...(area && { area }),
    notes,
    warnings,
  };
  return { scenario, ground, session, seed, header };
}

export async function deliver<T extends object>(result: T, plot: string | undefined): Promise<T> {
  if (plot) await host.savePlot(result, plot);
  return result;
}
