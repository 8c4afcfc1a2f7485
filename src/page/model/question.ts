// What a view asks of the library, and the command that asks the same.
import { flagName } from "../../common/options.js";
import type { Scenario } from "../../index.js";
import { carrierOf } from "../../scenario/defaults.js";
import { numberOrText } from "./edits.js";
import { optionsOf } from "./file-options.js";
import type { Settings } from "./settings.js";
import { hasLink, hasSites, isShadowed, settingsOf, type State } from "./state.js";
import { sweptField, sweptValues } from "./sweeps.js";

export type StudyName = "coverage" | "association" | "rate" | "percentiles";
export type Method = "analytic" | "simulate";
export type Options = Record<string, string | number | boolean | string[] | undefined>;

export interface Question {
  command: StudyName | "map" | "predict";
  /** Without the method and what only a simulation takes. */
  options: Options;
  /** The field of the rows to draw, where they have several. */
  shown?: string;
  /** What the view assumes, in words. */
  remarks: string[];
}

type Asking = Omit<Question, "remarks"> & { remarks?: string[] };

export const SCENARIO_FILE = "scenario.yaml";

/** The thesis's networks give no band and no users, and rates need both. */
function withRates(scenario: Scenario, options: Options): Asking {
  const { tiers, users } = scenario;
  const hasBand = tiers.every((tier) => carrierOf(scenario, tier).bandwidthHz);
  const isSwept = (path: string): boolean => String(options.vary).startsWith(`${path}=`);
  const assumed = [
    ...(hasBand || isSwept("bandwidthHz") ? [] : [["bandwidthHz=20e6", "a band of 20 MHz"]]),
    ...(users?.densityPerKm2 !== undefined || isSwept("users.densityPerKm2")
      ? []
      : [["users.densityPerKm2=500", "500 users per km²"]]),
  ];
  const words = assumed.map(([, each]) => each).join(" and ");
  return {
    command: "rate",
    options: { ...options, set: assumed.map(([assignment]) => assignment) },
    remarks: words ? [`This assumes ${words}. Give your own under “All tiers”.`] : [],
  };
}

function coverageOf(
  { by, atLeast }: Settings,
  { association }: Scenario,
  options: Options,
): Asking {
  const stations =
    association === "max-sinr" && atLeast !== "1" ? numberOrText(atLeast) : undefined;
  return {
    command: "coverage",
    options: { ...options, by: by === "all" ? undefined : by, atLeast: stations },
  };
}

function sweepOf(state: State, scenario: Scenario): Asking {
  const { metric, thresholdDb } = state.settings;
  const vary = `${sweptField(state).path}=${sweptValues(state)}`;
  if (metric === "coverage")
    return coverageOf(state.settings, state.scenario, { vary, thresholdDb });
  if (metric === "shares") return { command: "association", options: { vary } };
  if (metric.endsWith("RateBps")) return { ...withRates(scenario, { vary }), shown: metric };
  return {
    command: "rate",
    options: { vary },
    shown: metric === "efficiency" ? undefined : metric,
  };
}

function mapOf({
  scenario,
  settings: { layer, shadowing, thresholdDb, widthM, pixels, seed },
}: State): Asking {
  const options = {
    layer,
    thresholdDb: layer === "coverage" ? thresholdDb : undefined,
    median: (shadowing === "median" && isShadowed(scenario)) || undefined,
    widthM: hasSites(scenario) ? undefined : numberOrText(widthM),
    pixels: numberOrText(pixels),
    seed: numberOrText(seed),
  };
  return { command: "map", options };
}

function viewOf(state: State, scenario: Scenario): Asking {
  const { settings } = state;
  switch (settings.view) {
    case "coverage":
      return coverageOf(settings, state.scenario, { thresholdDb: settings.thresholdsDb });
    case "sweep":
      return sweepOf(state, scenario);
    case "shares":
      return { command: "association", options: { by: settings.sharesBy } };
    case "rate":
      if (settings.rateAs === "efficiency") return { command: "rate", options: {} };
      return withRates(scenario, { rateBps: settings.ratesBps });
    case "percentiles":
      return { command: "percentiles", options: { of: settings.of, percent: settings.percents } };
    default:
      return mapOf(state);
  }
}

/** A pinned network gets the current one's question, but for what depends on the network. */
export function questionOf(state: State, scenario: Scenario = state.scenario): Question {
  const settings = settingsOf(state);
  const { view, area, link, compare, approximation } = settings;
  if (view === "drive")
    return {
      command: "predict",
      options: { ...optionsOf("drive", state.drive!.typed) },
      shown: settings.dots,
      remarks: [],
    };
  const question: Question = { remarks: [], ...viewOf({ ...state, settings }, scenario) };
  const { options, remarks } = question;
  if (link === "uplink" && hasLink(settings)) options.link = link;
  else if (link === "uplink") remarks.push("This view is of the downlink.");
  if (hasSites(scenario)) options.area = area.trim() || undefined;
  if (question.command === "map") return question;
  if (hasSites(scenario) && compare === "poisson") options.comparePoisson = true;
  if (approximation === "thesis" && scenario.tiers.some((tier) => tier.mutedNear))
    options.approximation = approximation;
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
export function commandLine(command: Question["command"], options: Options, file?: string): string {
  const flags = Object.entries(options).flatMap(([name, given]) => {
    const flag = flagName(name);
    if (typeof given === "boolean") return [given ? flag : flag.replace("--", "--no-")];
    return [given ?? []].flat().map((value) => `${flag} ${quoted(String(value))}`);
  });
  const output = command === "map" ? ["--plot map.png"] : [];
  return [
    "hetcov",
    command,
    SCENARIO_FILE,
    ...(file ? [quoted(file.replace(/^-/, "./-"))] : []),
    ...flags,
    ...output,
  ].join(" ");
}
