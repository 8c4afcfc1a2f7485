// Networks kept for comparison, and their curves in the view on show.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Scenario } from "../../index.js";
import { colourOf, type Curve } from "../chart/spec.js";
import { presetName } from "../model/presets.js";
import { optionsFor, questionOf, type Method } from "../model/question.js";
import { MOST_PINS, type Pin, type State } from "../model/state.js";
import { lanes } from "../work/lanes.js";
import type { Study } from "../work/study-worker.js";
import { useEditor } from "./editor.js";

export interface Pinned extends Curve {
  /** Why it has no curve, and its warnings. */
  remarks: string[];
  isBusy: boolean;
}

/** By formula where there is one. */
async function studyOf(state: State, scenario: Scenario, signal: AbortSignal): Promise<Study> {
  const question = questionOf(state, scenario);
  const command = question.command as never;
  const by = (method: Method): Promise<Study> => {
    const options = optionsFor(question, state.settings, [method]);
    return lanes.pins.call("study", { command, scenario, options }, signal);
  };
  return by("analytic")
    .catch(() => by("simulate"))
    .catch(({ message }) => ({ rows: [], notes: [], warnings: [`Not drawn. ${message}`] }));
}

export function usePinned(state: State | undefined): Pinned[] {
  const [known, setKnown] = useState({ key: "", studies: new Map<Scenario, Study>() });
  const pins = state && state.settings.view !== "map" ? state.pins : [];
  // A slider changes none of this, so pinned curves cost nothing while it moves.
  const key = JSON.stringify(state && [state.settings, questionOf(state).options.vary]);
  useEffect(() => {
    const control = new AbortController();
    const studies = new Map(known.key === key ? known.studies : []);
    for (const { scenario } of pins.filter((pin) => !studies.has(pin.scenario))) {
      void studyOf(state!, scenario, control.signal).then((study) => {
        if (!control.signal.aborted) setKnown({ key, studies: studies.set(scenario, study) });
      });
    }
    return () => control.abort();
  }, [key, state?.pins]);
  const pinned = ({ name, scenario }: Pin): Pinned => {
    const study = known.key === key ? known.studies.get(scenario) : undefined;
    const remarks = study?.warnings.map((warning) => `${name}: ${warning}`) ?? [];
    return { name, rows: study?.rows ?? [], remarks, isBusy: !study };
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
  const isOff =
    isPinned || pins.length === MOST_PINS || editor.status.answer?.state.scenario !== scenario;
  return (
    // Not disabled outright, which would drop the keyboard's focus once it is pressed.
    <button
      class="primary"
      hidden={settings.view === "map"}
      aria-disabled={isOff}
      title={`Keep this network's curve to compare with, up to ${MOST_PINS}`}
      onClick={() => isOff || pin()}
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
              editor.change({ pins: pins.with(i, { ...pin, name: currentTarget.value }) })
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
