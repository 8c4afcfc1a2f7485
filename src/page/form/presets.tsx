import type { JSX } from "preact";
import { fillFromFiles } from "../files/open-files.js";
import { exampleFiles, presetName, PRESETS, THESIS, type Preset } from "../model/presets.js";
import { USUAL_SETTINGS } from "../model/settings.js";
import { useEditor } from "../ui/editor.js";

export function Presets(): JSX.Element {
  const editor = useEditor();
  const current = presetName(editor.state.scenario);
  const others = PRESETS.filter((preset) => !THESIS.includes(preset));
  const open = async ({ scenario, settings: own, driveTest }: Preset): Promise<void> => {
    // How it is computed stays as the user chose.
    const { method, trials, seed, pixels } = editor.state.settings;
    const settings = own && { ...USUAL_SETTINGS, method, trials, seed, pixels, ...own };
    if (!driveTest) return editor.open(scenario, settings);
    const [copy, files] = [structuredClone(scenario), exampleFiles()];
    await fillFromFiles(copy, files);
    const file = files.find(({ name }) => name === driveTest.name)!;
    editor.open(copy, settings, { file, typed: driveTest.typed });
  };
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
