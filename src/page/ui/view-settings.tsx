// The settings of the view on show, and of the methods.
import type { JSX } from "preact";
import { nameOf } from "../../plot/model/index.js";
import { OptionFields } from "../files/option-fields.js";
import type { Typed } from "../model/file-options.js";
import { CHOICES, FIELDS } from "../model/settings.js";
import { hasLink, hasSites, isOffered, isShadowed, settingsOf } from "../model/state.js";
import { sweepable, sweptField, sweptValues } from "../model/sweeps.js";
import { ChoiceField, TextField } from "./controls.js";
import { useEditor } from "./editor.js";

/** A list to choose from where the setting has choices, and else a box. */
export function Setting({ of }: { of: keyof typeof FIELDS }): JSX.Element {
  const editor = useEditor();
  const { flag, ...field } = FIELDS[of];
  const shared = { ...field, id: flag, value: settingsOf(editor.state)[of] };
  const put = (text: string): void => editor.set({ [of]: text }, flag);
  if (!(of in CHOICES)) return <TextField key={of} {...shared} onCommit={put} />;
  const choices = Object.entries(CHOICES[of as keyof typeof CHOICES]).filter(([value]) =>
    isOffered(value, editor.state.scenario),
  );
  return <ChoiceField {...shared} choices={choices} onChoose={put} />;
}

function Swept(): JSX.Element {
  const editor = useEditor();
  const { state } = editor;
  const { id: swept, unit } = sweptField(state);
  return (
    <>
      <ChoiceField
        id="swept"
        label="Parameter"
        value={swept}
        choices={sweepable(state.scenario).map(({ id, path }) => [
          id,
          nameOf(path, state.scenario).title,
        ])}
        onChoose={(id) => editor.set({ swept: id, sweptValues: "" }, "swept")}
      />
      <TextField
        id="--vary"
        label="Values"
        unit={unit}
        value={sweptValues(state)}
        onCommit={(text) => editor.set({ swept, sweptValues: text }, "--vary")}
      />
    </>
  );
}

function DriveSettings(): JSX.Element {
  const editor = useEditor();
  const { file, typed } = editor.state.drive!;
  const onType = (next: Typed): void => editor.change({ drive: { file, typed: next } });
  const typing = { kind: "drive", typed, onType } as const;
  return (
    <section class="card settings" aria-label="Settings of the view">
      <div class="fields">
        <OptionFields {...typing} isInFront />
      </div>
      <details open={editor.status.refusal ? true : undefined}>
        <summary>Filters and columns of {file.name}</summary>
        <div class="fields">
          <OptionFields {...typing} />
        </div>
      </details>
    </section>
  );
}

export function ViewSettings(): JSX.Element {
  const { state, status } = useEditor();
  const { scenario, settings } = state;
  const { view, metric, layer, method, rateAs } = settings;
  const [isMap, isReal] = [view === "map", hasSites(scenario)];
  const sweepsCoverage = view === "sweep" && metric === "coverage";
  const isCoverage = sweepsCoverage || view === "coverage";
  const listsRates = view === "rate" && rateAs === "distribution";
  const simulates = !isMap && method !== "analytic";
  const approximates =
    !isMap && method !== "simulate" && scenario.tiers.some((tier) => tier.mutedNear);
  if (view === "drive") return <DriveSettings />;
  return (
    <section class="card settings" aria-label="Settings of the view">
      <div class="fields">
        {view === "coverage" && <Setting of="thresholdsDb" />}
        {view === "sweep" && <Swept />}
        {view === "sweep" && <Setting of="metric" />}
        {(view === "sweep" || view === "coverage") && <Setting of="axis" />}
        {view === "shares" && <Setting of="sharesBy" />}
        {view === "rate" && <Setting of="rateAs" />}
        {view === "percentiles" && <Setting of="of" />}
        {view === "percentiles" && <Setting of="percents" />}
        {listsRates && <Setting of="ratesBps" />}
        {(sweepsCoverage || (isMap && layer === "coverage")) && <Setting of="thresholdDb" />}
        {isMap && status.refusal && !status.answer?.picture && <Setting of="layer" />}
        {isCoverage && scenario.association === "max-sinr" && <Setting of="atLeast" />}
        {hasLink(settings) && scenario.uplink && <Setting of="link" />}
        {isCoverage && <Setting of="by" />}
        {isMap && !isReal && <Setting of="widthM" />}
        {isReal && <Setting of="area" />}
        {isMap && isShadowed(scenario) && <Setting of="shadowing" />}
        {isMap && <Setting of="pixels" />}
        {isReal && !isMap && <Setting of="compare" />}
        {!isMap && <Setting of="method" />}
        {approximates && <Setting of="approximation" />}
        {simulates && <Setting of="trials" />}
        {(simulates || isMap) && <Setting of="seed" />}
      </div>
      {(view === "coverage" || view === "sweep" || view === "percentiles" || listsRates) && (
        <p class="hint">
          A list is <code>-10,0,10</code>, <code>start:step:stop</code> or{" "}
          <code>log:start:stop:count</code>.
        </p>
      )}
    </section>
  );
}
