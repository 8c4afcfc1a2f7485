// Networks kept for comparison, and their curves in the view on show.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Scenario } from "../../index.js";
import { colourOf, type Curve } from "../chart/live.js";
import { presetName } from "../model/presets.js";
import { optionsFor, questionOf } from "../model/question.js";
import { isMapView, MOST_PINS, type Pin, type State } from "../model/state.js";
import { lanes } from "../work/lanes.js";
import type { Study } from "../work/study-worker.js";
import { useEditor } from "./editor.js";
import { useLate } from "./late.js";

export interface Pinned extends Curve {
  /** Why it has no curve, and its warnings. */
  remarks: string[];
  isBusy: boolean;
}

/** What is known so far of one pin. */
type Progress = Study & { isBusy: boolean };

/** By the methods that the live network gets: first the line, and then the markers. */
async function studyPin(
  state: State,
  scenario: Scenario,
  signal: AbortSignal,
  show: (soFar: Progress) => void,
): Promise<void> {
  const question = questionOf(state, scenario);
  const command = question.command as never;
  const { method: chosen } = state.settings;
  const studies: Study[] = [];
  let failure = "";
  const soFar = (isBusy: boolean): Progress => ({
    rows: studies.flatMap(({ rows }) => rows),
    notes: [],
    warnings: studies.length > 0 ? studies.flatMap(({ warnings }) => warnings) : [failure],
    isBusy,
  });
  for (const method of ["analytic", "simulate"] as const) {
    // Without a formula, markers are better than no curve.
    if (method === "analytic" ? chosen === "simulate" : chosen === "analytic" && !failure) continue;
    if (studies.length > 0) show(soFar(true));
    const options = optionsFor(question, state.settings, [method]);
    await (method === "analytic" ? lanes.pinLines : lanes.pinMarkers)
      .call("study", { command, scenario, options }, signal)
      .then(
        (study) => studies.push(study),
        // A pin cannot be edited, so the advice after the first sentence is of no use.
        ({ message }) => (failure = `Not drawn. ${message.split(/(?<=\.)\s/)[0]}`),
      );
  }
  show(soFar(false));
}

export function usePinned(state: State | undefined): Pinned[] {
  const [known, setKnown] = useState({ key: "", studies: new Map<Scenario, Progress>() });
  const pins = state && !isMapView(state.settings) ? state.pins : [];
  // A slider changes none of this, so pinned curves cost nothing while it moves.
  const key = JSON.stringify(
    state && [state.settings, questionOf(state, pins[0]?.scenario).options],
  );
  useEffect(() => {
    const control = new AbortController();
    const studies = new Map(known.key === key ? known.studies : []);
    for (const { scenario } of pins.filter((pin) => studies.get(pin.scenario)?.isBusy ?? true)) {
      void studyPin(state!, scenario, control.signal, (soFar) => {
        if (!control.signal.aborted) setKnown({ key, studies: studies.set(scenario, soFar) });
      });
    }
    return () => control.abort();
  }, [key, state?.pins]);
  const pinned = ({ name, scenario }: Pin): Pinned => {
    const study = known.key === key ? known.studies.get(scenario) : undefined;
    const remarks = [...new Set(study?.warnings)].map((warning) => `${name}: ${warning}`);
    return { name, rows: study?.rows ?? [], remarks, isBusy: study?.isBusy ?? true };
  };
  return useMemo(() => pins.map(pinned), [known, key, state?.pins]);
}

export function PinButton(): JSX.Element {
  const editor = useEditor();
  const { scenario, pins, settings } = editor.state;
  const isPinned = pins.some((pin) => pin.scenario === scenario);
  const pin = (): void => {
    let number = 1;
    while (pins.some(({ name }) => name === `Pin ${number}`)) number++;
    editor.change({ pins: [...pins, { name: presetName(scenario) ?? `Pin ${number}`, scenario }] });
  };
  // Only a network that has given a curve is known to be valid.
  const isUnproven = editor.status.answer?.state.scenario !== scenario;
  const isLate = useLate(isUnproven);
  const isOff = isPinned || pins.length === MOST_PINS || isLate;
  return (
    // Not disabled outright, which would drop the keyboard's focus once it is pressed.
    <button
      class="primary"
      hidden={isMapView(settings)}
      aria-disabled={isOff}
      title={`Keep this network's curve to compare with, up to ${MOST_PINS}`}
      onClick={() => isOff || isUnproven || pin()}
    >
      {isPinned ? "Pinned" : "Pin curve"}
    </button>
  );
}

export function PinList(): JSX.Element | null {
  const editor = useEditor();
  const { pins } = editor.state;
  if (pins.length === 0) return null;
  return (
    <ul class="pins" aria-label="Pinned curves">
      {pins.map((pin, i) => (
        <li key={i} style={{ "--colour": colourOf(i + 1) }}>
          <input
            aria-label={`Name of pin ${i + 1}`}
            value={pin.name}
            maxLength={60}
            onInput={({ currentTarget }) =>
              editor.change(
                { pins: pins.with(i, { ...pin, name: currentTarget.value }) },
                `pins[${i}]`,
              )
            }
          />
          <button
            class="quiet"
            aria-label={`Restore ${pin.name}`}
            onClick={() => editor.load({ ...editor.state, scenario: pin.scenario })}
          >
            Restore
          </button>
          <button
            class="quiet"
            aria-label={`Unpin ${pin.name}`}
            onClick={() => editor.change({ pins: pins.toSpliced(i, 1) })}
          >
            Unpin
          </button>
        </li>
      ))}
    </ul>
  );
}
