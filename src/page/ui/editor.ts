// The state, its answer and the ways to change it, as every part of the page sees them.
import { createContext } from "preact";
import { useContext, useLayoutEffect, useMemo, useReducer } from "preact/hooks";
import type { Scenario } from "../../index.js";
import { withUnit } from "../../plot/model/index.js";
import { blame, type Fault } from "../model/blame.js";
import { lacking, withStart } from "../model/edits.js";
import { fieldAt, valueAt } from "../model/fields.js";
import { History } from "../model/history.js";
import type { Settings } from "../model/settings.js";
import { FIRST_STATE, hasSites, withoutDrive, type State } from "../model/state.js";
import { Engine, type Status } from "../work/engine.js";

export class Editor {
  state: State = FIRST_STATE;
  status: Status = { progress: 0 };
  /** By the id of the field that each goes beside. */
  faults = new Map<string, Fault>();
  /** About a file or a link, until it is dismissed. */
  notice: string | undefined;
  /** The network as it was opened, and the keys supplied since. The form has these in front. */
  opened: Scenario = FIRST_STATE.scenario;
  readonly history = new History();
  private edited: string[] = [];
  private readonly engine = new Engine((status) => this.hear(status));

  constructor(private readonly redraw: () => void) {}

  /** `id` is the field that the change came from, if any. */
  change(change: Partial<State>, id?: string): void {
    const before = this.state;
    this.state = { ...before, ...change };
    this.history.record(before, this.state, id);
    if (id !== undefined && !this.edited.includes(id)) this.edited.push(id);
    this.engine.ask(this.state);
  }

  /** Supplies any key that the change has made necessary, and says so. */
  setScenario(scenario: Scenario, id?: string): void {
    const before = lacking(this.state.scenario);
    // Emptying a box asks for no value.
    const needs = lacking(scenario).filter(
      (need) => need !== id && !before.includes(need) && valueAt(scenario, need) === undefined,
    );
    const next = needs.reduce(withStart, scenario);
    for (const { fullLabel, value, unit } of needs.map((need) => fieldAt(next, need)))
      this.notice = `That needs a value for “${fullLabel}”, which is now ${withUnit(value as number, unit)}.`;
    this.opened = needs.reduce(withStart, this.opened);
    // Whoever adds an uplink wants to see it.
    const { settings } = this.state;
    const isNew = next.uplink && !this.state.scenario.uplink;
    this.change(
      { scenario: next, settings: isNew ? { ...settings, link: "uplink" } : settings },
      id,
    );
  }

  /** Adds or removes keys, after which earlier edits may have other ids. */
  reshape(scenario: Scenario, id?: string): void {
    this.edited = [];
    this.setScenario(scenario, id);
  }

  set(settings: Partial<Settings>, id?: string): void {
    this.change({ settings: { ...this.state.settings, ...settings } }, id);
  }

  /** Another network, for which the area of this one means nothing. */
  open(scenario: Scenario, given?: Partial<Settings>, drive = this.state.drive): void {
    const settings = { ...this.state.settings, area: "", ...given };
    this.load({
      ...this.state,
      scenario,
      drive,
      settings: hasSites(scenario) ? settings : withoutDrive(settings),
    });
  }

  /** As a step that can be undone. */
  load(state: State): void {
    this.history.record(this.state, state);
    this.start(state);
  }

  go(way: "undo" | "redo"): void {
    this.start(this.history.go(this.state, way));
  }

  /** Afresh, so that no earlier edit is blamed for a fault. */
  start(state: State): void {
    [this.state, this.opened, this.edited, this.notice] = [state, state.scenario, [], undefined];
    this.engine.ask(state);
  }

  notify(notice: string | undefined): void {
    this.notice = notice;
    this.redraw();
  }

  private hear(status: Status): void {
    if (status.answer?.state === this.state) this.edited = [];
    if (status.refusal !== this.status.refusal)
      this.faults = status.refusal ? blame(status.refusal, this.edited) : new Map();
    this.status = status;
    this.redraw();
  }
}

/** Boxed anew when the state or its faults change, which tells the form to redraw. */
export const EditorContext = createContext<{ editor: Editor }>(undefined as never);

export function useEditor(): Editor {
  return useContext(EditorContext).editor;
}

export function useNewEditor(start: (editor: Editor) => void): Editor {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const editor = useMemo(() => new Editor(redraw), []);
  useLayoutEffect(() => start(editor), []);
  return editor;
}
