// The form for the whole scenario.
import type { JSX } from "preact";
import { LIMITS } from "../../common/limits.js";
import { withNewTier, withValue } from "../model/edits.js";
import { networkField } from "../model/fields.js";
import { presetName, PRESETS } from "../model/presets.js";
import { ChoiceField } from "./controls.js";
import { useEditor } from "./editor.js";
import { NumberField } from "./number-field.js";
import { TierCard } from "./tier-card.js";

const ASSOCIATIONS = { "biased-power": "Strongest, with bias", "max-sinr": "Highest SINR" };

function Presets(): JSX.Element {
  const editor = useEditor();
  const current = presetName(editor.state.scenario);
  return (
    <section class="group">
      <h2>Start from the thesis</h2>
      <div class="presets">
        {PRESETS.map(({ name, scenario }) => (
          <button aria-pressed={name === current} onClick={() => editor.open(scenario)}>
            {name}
          </button>
        ))}
      </div>
    </section>
  );
}

function Shared(): JSX.Element {
  const editor = useEditor();
  const { scenario } = editor.state;
  const cluster = scenario.users?.cluster;
  const put = (id: string, value: unknown, blamed: string = id): void =>
    editor.setScenario(withValue(scenario, id, value), blamed);
  return (
    <section class="group">
      <h3>All tiers</h3>
      <NumberField field={networkField("reuse")} />
      <details>
        <summary>Noise, association, band and users</summary>
        <NumberField field={networkField("noiseDbm")} />
        <ChoiceField
          id="association"
          label="Association"
          value={scenario.association ?? "biased-power"}
          choices={Object.entries(ASSOCIATIONS)}
          onChoose={(value) => put("association", value === "max-sinr" ? value : undefined)}
        />
        <NumberField field={networkField("bandwidthHz")} />
        <NumberField field={networkField("users.densityPerKm2")} />
        <ChoiceField
          id="users.cluster.tier"
          label="Users gather at"
          value={cluster?.tier ?? ""}
          choices={[
            ["", "No tier"],
            ...scenario.tiers.map(({ name }): [string, string] => [name, name]),
          ]}
          onChoose={(tier) =>
            put(
              "users.cluster",
              tier ? { share: 0.5, spreadM: 30, ...cluster, tier } : undefined,
              "users.cluster.tier",
            )
          }
        />
        {cluster && <NumberField field={networkField("users.cluster.share")} />}
        {cluster && <NumberField field={networkField("users.cluster.spreadM")} />}
      </details>
    </section>
  );
}

export function Network(): JSX.Element {
  const editor = useEditor();
  const { scenario } = editor.state;
  return (
    <aside class="card network" aria-label="The network">
      <Presets />
      <Shared />
      {scenario.tiers.map((tier, index) => (
        <TierCard key={index} tier={tier} index={index} />
      ))}
      <div class="group">
        <button
          class="wide"
          disabled={scenario.tiers.length === LIMITS.tiers}
          onClick={() => editor.setScenario(withNewTier(scenario))}
        >
          Add a tier
        </button>
      </div>
    </aside>
  );
}
