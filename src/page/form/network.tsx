// The form for the whole scenario.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { LIMITS } from "../../common/limits.js";
import { CELL_WORDS } from "../files/site-list.js";
import type { Tier } from "../../index.js";
import { withBlock, withPositions, withValue } from "../model/edits.js";
import { fieldAt } from "../model/fields.js";
import { OWN_KEYS } from "../model/site-edits.js";
import { useEditor } from "../ui/editor.js";
import { Additions, Keys, Loss, Remove } from "./blocks.js";
import { Presets } from "./presets.js";

/** Seldom changed, though every tier has it. */
const FOLDED_LOSS = "referenceLossDb";

function RealSites({ tier, id }: { tier: Tier; id: string }): JSX.Element {
  const editor = useEditor();
  const points = tier.sites!.points!;
  const count = useMemo(
    () => new Set(points.map(({ lat, lon }) => `${lat},${lon}`)).size,
    [points],
  );
  const random = withPositions(tier, { densityPerKm2: 1 });
  const own = OWN_KEYS.filter((key) => points.some((point) => point[key] !== undefined)).map(
    (key) => CELL_WORDS[key],
  );
  return (
    <>
      <div class="subhead">
        <span>{`Sites: ${count.toLocaleString("en-US")}`}</span>
        <button
          class="quiet"
          onClick={() => editor.reshape(withValue(editor.state.scenario, id, random))}
        >
          Use a density instead
        </button>
      </div>
      {own.length > 0 && (
        <p class="hint">
          The cells' own {new Intl.ListFormat("en").format(own)} come before the tier's.
        </p>
      )}
    </>
  );
}

function TierCard({ tier, index }: { tier: Tier; index: number }): JSX.Element {
  const { scenario } = useEditor().state;
  const id = `tiers[${index}]`;
  const folded = tier.pathLoss.model ? [] : [fieldAt(scenario, `${id}.pathLoss.${FOLDED_LOSS}`)];
  return (
    <section class="group" aria-label={`Tier ${index + 1}`}>
      <div class="head">
        <h3>
          <span class="tag">Tier {index + 1}</span> {tier.name}
        </h3>
        <Additions id={id} owner={tier.name} />
        {scenario.tiers.length > 1 && <Remove id={id} name={`tier ${tier.name}`} />}
      </div>
      {tier.sites && <RealSites tier={tier} id={id} />}
      <Keys id={id} summary="Name, height, shadowing and more" folded={folded}>
        <Loss block={fieldAt(scenario, `${id}.pathLoss`)} except={FOLDED_LOSS} />
      </Keys>
    </section>
  );
}

export function Network(): JSX.Element {
  const editor = useEditor();
  const { scenario } = editor.state;
  return (
    <aside class="card network" aria-label="The network">
      <Presets />
      <section class="group">
        <div class="head">
          <h3>All tiers</h3>
          <Additions id="" owner="all tiers" />
        </div>
        <Keys id="" summary="Association, band, users and more" />
      </section>
      {scenario.tiers.map((tier, index) => (
        <TierCard key={index} tier={tier} index={index} />
      ))}
      <div class="group">
        <button
          class="wide"
          disabled={scenario.tiers.length === LIMITS.tiers}
          onClick={() => editor.reshape(withBlock(scenario, "tiers"))}
        >
          Add a tier
        </button>
      </div>
    </aside>
  );
}
