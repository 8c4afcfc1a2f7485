// The settings of the view on show, and of the methods.
import type { JSX } from "preact";
import { fieldsOf } from "../model/fields.js";
import { sweptField, sweptValues } from "../model/question.js";
import { CHOICES, hasSites, type Settings } from "../model/state.js";
import { ChoiceField, TextField } from "./controls.js";
import { useEditor } from "./editor.js";

/** Each has the flag that the library's messages name it by as its id. */
const TYPED = {
  thresholdsDb: { id: "--threshold-db", label: "Thresholds", unit: "dB" },
  thresholdDb: { id: "--threshold-db", label: "Threshold", unit: "dB" },
  ratesBps: { id: "--rate-bps", label: "Rates", unit: "bit/s" },
  widthM: { id: "--width-m", label: "Width", unit: "m", placeholder: "to fit" },
  area: { id: "--area", label: "Area, in degrees", placeholder: "S,W,N,E" },
  trials: { id: "--trials", label: "Trials" },
  seed: { id: "--seed", label: "Seed" },
} satisfies Partial<Record<keyof Settings, object>>;

function Typed({ of }: { of: keyof typeof TYPED }): JSX.Element {
  const editor = useEditor();
  return (
    <TextField
      {...TYPED[of]}
      key={of}
      value={editor.state.settings[of]}
      onCommit={(text) => editor.set({ [of]: text }, TYPED[of].id)}
    />
  );
}

function Choice({ of, label }: { of: keyof typeof CHOICES; label: string }): JSX.Element {
  const editor = useEditor();
  return (
    <ChoiceField
      id={of}
      label={label}
      value={editor.state.settings[of]}
      choices={Object.entries(CHOICES[of])}
      onChoose={(value) => editor.set({ [of]: value }, of)}
    />
  );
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
        choices={fieldsOf(state.scenario).map(({ id, fullLabel }) => [id, fullLabel])}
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

export function ViewSettings(): JSX.Element {
  const { scenario, settings } = useEditor().state;
  const { view, metric, layer, method, rateAs } = settings;
  const [isMap, isReal] = [view === "map", hasSites(scenario)];
  const sweepsCoverage = view === "sweep" && metric === "coverage";
  const listsRates = view === "rate" && rateAs === "distribution";
  const simulates = !isMap && method !== "analytic";
  const approximates =
    !isMap && method !== "simulate" && scenario.tiers.some((tier) => tier.mutedNear);
  return (
    <section class="card settings" aria-label="Settings of the view">
      <div class="fields">
        {view === "coverage" && <Typed of="thresholdsDb" />}
        {view === "sweep" && <Swept />}
        {view === "sweep" && <Choice of="metric" label="Show" />}
        {view === "sweep" && <Choice of="axis" label="Vertical axis" />}
        {view === "shares" && <Choice of="sharesBy" label="Split users" />}
        {view === "rate" && <Choice of="rateAs" label="Show" />}
        {listsRates && <Typed of="ratesBps" />}
        {isMap && <Choice of="layer" label="Layer" />}
        {(sweepsCoverage || (isMap && layer === "coverage")) && <Typed of="thresholdDb" />}
        {(sweepsCoverage || view === "coverage") && <Choice of="by" label="Split users" />}
        {isMap && !isReal && <Typed of="widthM" />}
        {isReal && <Typed of="area" />}
        {isReal && !isMap && <Choice of="compare" label="Compare with" />}
        {!isMap && <Choice of="method" label="Method" />}
        {approximates && <Choice of="approximation" label="Analysis of muting" />}
        {simulates && <Typed of="trials" />}
        {(simulates || isMap) && <Typed of="seed" />}
      </div>
      {(view === "coverage" || view === "sweep" || listsRates) && (
        <p class="hint">
          A list is <code>-10,0,10</code>, <code>start:step:stop</code> or{" "}
          <code>log:start:stop:count</code>.
        </p>
      )}
    </section>
  );
}
