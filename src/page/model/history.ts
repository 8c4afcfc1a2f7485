// Undo and redo, of changes to the network, its area and the pins.
import type { Settings } from "./settings.js";
import { hasSites, withoutDrive, type State } from "./state.js";

interface Step {
  before: State;
  after: State;
}

const MOST_STEPS = 100;

/** Only the settings that the step itself changed go back, so that the view stays put. */
function moved(state: State, from: State, to: State): State {
  const changed = Object.entries(to.settings).filter(
    ([name, value]) => value !== from.settings[name as keyof Settings],
  );
  const next = {
    scenario: to.scenario,
    pins: to.pins,
    drive: to.drive === from.drive ? state.drive : to.drive,
    settings: { ...state.settings, ...Object.fromEntries(changed) },
  };
  return next.drive && hasSites(next.scenario)
    ? next
    : { ...next, settings: withoutDrive(next.settings) };
}

export class History {
  readonly past: Step[] = [];
  readonly future: Step[] = [];
  private source: string | undefined;

  /** Changes in a row from one source, such as a slider, are one step. */
  record(before: State, after: State, source?: string): void {
    const isSameSource = source !== undefined && source === this.source;
    this.source = undefined;
    const isSameArea = before.settings.area === after.settings.area;
    if (before.scenario === after.scenario && before.pins === after.pins && isSameArea) return;
    if (isSameSource) this.past.at(-1)!.after = after;
    else this.past.push({ before, after });
    if (this.past.length > MOST_STEPS) this.past.shift();
    [this.future.length, this.source] = [0, source];
  }

  /** The state a step earlier or later, or the same if there is none. */
  go(state: State, way: "undo" | "redo"): State {
    const [from, to] = way === "undo" ? [this.past, this.future] : [this.future, this.past];
    const step = from.pop();
    this.source = undefined;
    if (!step) return state;
    to.push(step);
    const { before, after } = step;
    return way === "undo" ? moved(state, after, before) : moved(state, before, after);
  }
}
