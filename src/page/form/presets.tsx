import type { JSX } from "preact";
import { presetName, PRESETS, THESIS, type Preset } from "../model/presets.js";
import { useEditor } from "../ui/editor.js";

export function Presets(): JSX.Element {
  const editor = useEditor();
  const current = presetName(editor.state.scenario);
  const others = PRESETS.filter((preset) => !THESIS.includes(preset));
  const open = ({ scenario, settings }: Preset): void => editor.open(scenario, settings);
  return (
    <section class="group">
      <div class="head">
        <h2>Start from the thesis</h2>
        <select
          class="quiet"
          aria-label="Other networks"
          value={others.find(({ name }) => name === current)?.name ?? ""}
          onChange={({ currentTarget }) =>
            open(others.find(({ name }) => name === currentTarget.value)!)
          }
        >
          <option value="" hidden>
            or another…
          </option>
          {others.map(({ name }) => (
            <option>{name}</option>
          ))}
        </select>
      </div>
      <div class="presets">
        {THESIS.map((preset) => (
          <button aria-pressed={preset.name === current} onClick={() => open(preset)}>
            {preset.name}
          </button>
        ))}
      </div>
    </section>
  );
}
