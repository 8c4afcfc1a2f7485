// Keeps the answer up with the state: a quick part at once, and a slow part when edits pause.
import type { Picture } from "../model/picture.js";
import { optionsFor, questionOf, type Method, type Question } from "../model/question.js";
import type { State } from "../model/state.js";
import { lanes } from "./lanes.js";
import type { Asked } from "./protocol.js";
import type { Study } from "./study-worker.js";

/** What is known so far about one state. */
export interface Answer {
  state: State;
  question: Question;
  analytic?: Study;
  simulate?: Study;
  picture?: Picture;
  /** Why one of two methods gave nothing. */
  excuse?: string;
}

export function rowsOf({ analytic, simulate }: Answer): Study["rows"] {
  return [...(analytic?.rows ?? []), ...(simulate?.rows ?? [])];
}

/** What a picture is of. */
export function askedOf({ state, question: { command, options } }: Answer): Asked {
  return {
    scenario: state.scenario,
    options,
    file: command === "predict" ? state.drive!.file : undefined,
  };
}

export interface Status {
  /** The last good one. */
  answer?: Answer;
  /** Why the latest state has none. */
  refusal?: string;
  /** From 0 to 1, while work is under way. */
  progress?: number;
  secondsLeft?: number;
}

type Part = (signal: AbortSignal) => Promise<void>;

/** A quick part that is out of date may run this long, so that a dragged slider shows curves. */
const PATIENCE_MS = 300;
/** The slow part starts when edits have paused this long. */
const PAUSE_MS = 120;
const ROUGH_TRIALS = 2 ** 14;
const ROUGH_PIXELS = 100;

const delay = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export class Engine {
  private status: Status = {};
  private latest: State | undefined;
  private quick: { control: AbortController; started: number } | undefined;
  private slow = new AbortController();

  constructor(private readonly show: (status: Status) => void) {}

  ask(state: State): void {
    if (state === this.latest) return this.report({});
    this.latest = state;
    this.slow.abort();
    const { quick } = this;
    if (!quick) void this.work(state);
    else setTimeout(() => quick.control.abort(), quick.started + PATIENCE_MS - performance.now());
    this.report({ progress: 0, secondsLeft: undefined });
  }

  private report(change: Status): void {
    this.show((this.status = { ...this.status, ...change }));
  }

  private async work(state: State): Promise<void> {
    const answer: Answer = { state, question: questionOf(state) };
    const { quick, slow } = this.partsOf(answer);
    const control = new AbortController();
    this.quick = { control, started: performance.now() };
    let refusal: string | undefined;
    try {
      await quick?.(control.signal);
    } catch (error) {
      refusal = (error as Error).message;
    }
    this.quick = undefined;
    if (state !== this.latest) return this.work(this.latest!);

    const { signal } = (this.slow = new AbortController());
    try {
      if (slow && !refusal) await delay(PAUSE_MS);
      // Where there is no formula, the simulation may still answer.
      if (slow && answer.question.command !== "map")
        [answer.excuse, refusal] = [refusal, undefined];
      if (!refusal) await slow?.(signal);
    } catch (error) {
      refusal = (error as Error).message;
    }
    if (!signal.aborted) this.report({ refusal, progress: undefined });
  }

  private partsOf(answer: Answer): { quick?: Part; slow?: Part } {
    const { command } = answer.question;
    const { method } = answer.state.settings;
    const draw: Part = (signal) => this.draw(answer, signal);
    if (command === "predict") return { slow: draw };
    if (command === "map")
      return { quick: (signal) => this.draw(answer, signal, ROUGH_PIXELS), slow: draw };
    return {
      quick: method === "simulate" ? undefined : (signal) => this.study(answer, "analytic", signal),
      slow: method === "analytic" ? undefined : (signal) => this.simulate(answer, signal),
    };
  }

  private async simulate(answer: Answer, signal: AbortSignal): Promise<void> {
    const { state, question } = answer;
    const trials = Number(state.settings.trials);
    try {
      // A sweep fills in point by point. Other markers would all come at the end.
      if (!question.options.vary && trials > 4 * ROUGH_TRIALS)
        await this.study(answer, "simulate", signal, { trials: ROUGH_TRIALS });
      await this.study(answer, "simulate", signal);
    } catch (error) {
      const { message } = error as Error;
      if (!answer.analytic || !message.startsWith("The simulation cannot")) throw error;
      this.publish(answer, { excuse: message });
    }
  }

  private publish(answer: Answer, more: Partial<Answer>): void {
    this.report({ answer: { ...Object.assign(answer, more) }, refusal: undefined });
  }

  private async study(
    answer: Answer,
    method: Method,
    signal: AbortSignal,
    overrides?: { trials: number },
  ): Promise<void> {
    const { state, question } = answer;
    const options = { ...optionsFor(question, state.settings, [method]), ...overrides };
    const input = { command: question.command as never, scenario: state.scenario, options };
    const lane = method === "analytic" ? lanes.analysis : lanes.simulation;
    const result = await lane.call("study", input, signal, ({ fraction, secondsLeft, partial }) => {
      if (partial?.rows.length) this.publish(answer, { [method]: partial });
      if (!overrides) this.report({ progress: fraction, secondsLeft });
    });
    this.publish(answer, { [method]: result });
  }

  private async draw(answer: Answer, signal: AbortSignal, pixels?: number): Promise<void> {
    const asked = askedOf(answer);
    const input = {
      ...asked,
      options: { ...asked.options, ...(pixels && { pixels }) },
      shown: answer.question.shown,
    };
    const picture = await lanes.maps.call(
      asked.file ? "drawDrive" : "drawMap",
      input,
      signal,
      ({ fraction, secondsLeft }) => {
        if (!pixels) this.report({ progress: fraction, secondsLeft });
      },
    );
    this.publish(answer, { picture });
  }
}
