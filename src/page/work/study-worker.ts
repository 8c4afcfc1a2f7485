// The worker that computes rows. It holds no plotting or file code, so it starts fast.
import type { StudyRow } from "../../commands/options.js";
import {
  association,
  coverage,
  percentiles,
  rate,
  type Result,
  type Scenario,
} from "../../index.js";
import type { Options, StudyName } from "../model/question.js";
import { answer, type Context } from "./protocol.js";
import { race } from "./race.js";

export type Study = Pick<Result<StudyRow>, "rows" | "notes" | "warnings">;

const STUDIES = { coverage, association, rate, percentiles };
/** Work that ends sooner than this shows no half-drawn curve. */
const NEWS_EVERY_MS = 120;

/** Without the scenario, whose sites would take long to copy back. */
function trimmed({ rows, notes, warnings }: Study): Study {
  return { rows, notes, warnings };
}

async function study(
  { command, scenario, options }: { command: StudyName; scenario: Scenario; options: Options },
  { signal, tell }: Context,
): Promise<Study> {
  let partial: Study | undefined;
  let told = performance.now();
  const result = await STUDIES[command](scenario, {
    ...options,
    signal,
    onPartial: (soFar: Study) => (partial = trimmed(soFar)),
    onProgress(progress) {
      if (performance.now() - told < NEWS_EVERY_MS) return;
      told = performance.now();
      tell({ ...progress, partial });
    },
  });
  return trimmed(result);
}

/** The library checks a scenario before it looks at the signal, so this computes nothing. */
async function check(scenario: Scenario): Promise<void> {
  const signal = AbortSignal.abort();
  await coverage(scenario, { signal }).catch((error) => {
    // A scenario that needs another method or an area is sound, and the page can supply those.
    if (error !== signal.reason && !/^[^"]* --(method|area)\b/.test(error.message)) throw error;
  });
}

const calls = { study, check, race };
export type StudyCalls = typeof calls;
answer(calls);
