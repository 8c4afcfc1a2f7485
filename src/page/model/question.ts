// What a view asks of the library, and the command that asks the same.
import { flagName } from "../../common/options.js";
import type { Scenario } from "../../index.js";
import { numberOrText } from "./edits.js";
import type { Settings } from "./settings.js";
import { hasSites, type State } from "./state.js";
import { sweptField, sweptValues } from "./sweeps.js";

export type StudyName = "coverage" | "association" | "rate";
export type Method = "analytic" | "simulate";
export type Options = Record<string, string | number | boolean | string[] | undefined>;

export interface Question {
  command: StudyName | "map";
  /** Without the method and what only a simulation takes. */
  options: Options;
  /** The field of the rows to draw, where they have several. */
  shown?: string;
  /** What the view assumes, in words. */
  remarks: string[];
}

export const SCENARIO_FILE = "scenario.yaml";

function sweepQuestion(state: State): Question {
  const { metric, thresholdDb, by } = state.settings;
  const vary = `${sweptField(state).path}=${sweptValues(state)}`;
  if (metric !== "coverage")
    return {
      command: metric === "shares" ? "association" : "rate",
      options: { vary },
      remarks: [],
    };
  const options = { vary, thresholdDb, by: by === "all" ? undefined : by };
  return { command: "coverage", options, remarks: [] };
}

/** The thesis's networks give no band and no users, and rates need both. */
function rateQuestion({ bandwidthHz, users }: Scenario, settings: Settings): Question {
  if (settings.rateAs === "efficiency") return { command: "rate", options: {}, remarks: [] };
  const assumed = [
    ...(bandwidthHz === undefined ? [["bandwidthHz=20e6", "a band of 20 MHz"]] : []),
    ...(users?.densityPerKm2 === undefined
      ? [["users.densityPerKm2=500", "500 users per km²"]]
      : []),
  ];
  const words = assumed.map(([, each]) => each).join(" and ");
  return {
    command: "rate",
    options: { rateBps: settings.ratesBps, set: assumed.map(([assignment]) => assignment) },
    remarks: words ? [`This assumes ${words}. Give your own under "All tiers".`] : [],
  };
}

function viewQuestion(state: State): Question {
  const { scenario, settings } = state;
  const { view, by, layer } = settings;
  if (view === "sweep") return sweepQuestion(state);
  if (view === "rate") return rateQuestion(scenario, settings);
  if (view === "shares")
    return { command: "association", options: { by: settings.sharesBy }, remarks: [] };
  if (view === "coverage") {
    const options = { thresholdDb: settings.thresholdsDb, by: by === "all" ? undefined : by };
    return { command: "coverage", options, remarks: [] };
  }
  const options = {
    layer,
    thresholdDb: layer === "coverage" ? settings.thresholdDb : undefined,
    widthM: hasSites(scenario) ? undefined : numberOrText(settings.widthM),
    pixels: numberOrText(settings.pixels),
    seed: numberOrText(settings.seed),
  };
  return { command: "map", options, remarks: [] };
}

/** A pinned network gets the current one's question, but for what depends on the network. */
export function questionOf(state: State, scenario: Scenario = state.scenario): Question {
  const { view, area, compare, approximation } = state.settings;
  const question = view === "rate" ? rateQuestion(scenario, state.settings) : viewQuestion(state);
  const isStudy = question.command !== "map";
  if (hasSites(scenario)) {
    question.options.area = area.trim() || undefined;
    if (isStudy && compare === "poisson") question.options.comparePoisson = true;
  }
  if (isStudy && approximation === "thesis" && scenario.tiers.some((tier) => tier.mutedNear))
    question.options.approximation = approximation;
  return question;
}

export function optionsFor({ options }: Question, settings: Settings, methods: Method[]): Options {
  if (methods.length === 0) return options;
  return {
    ...options,
    method: methods.length > 1 ? "both" : methods[0],
    ...(methods.includes("simulate") && {
      trials: numberOrText(settings.trials),
      seed: numberOrText(settings.seed),
    }),
  };
}

function quoted(word: string): string {
  return /^[\w.,:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** For a POSIX shell. */
export function commandLine(command: Question["command"], options: Options): string {
  const flags = Object.entries(options).flatMap(([name, given]) => {
    const flag = flagName(name);
    if (given === true) return [flag];
    return [given ?? []].flat().map((value) => `${flag} ${quoted(String(value))}`);
  });
  const output = command === "map" ? ["--plot map.png"] : [];
  return ["hetcov", command, SCENARIO_FILE, ...flags, ...output].join(" ");
}
