import type { JSX } from "preact";
import { LIMITS } from "../../common/limits.js";
import type { Tier } from "../../index.js";
import * as edits from "../model/edits.js";
import { tierField, type FieldKey } from "../model/fields.js";
import { ChoiceField, TextField } from "./controls.js";
import { useEditor } from "./editor.js";
import { NumberField } from "./number-field.js";

const LAYOUTS = { poisson: "Poisson", hexagonal: "Hexagonal grid", "hard-core": "Hard core" };
const FORCING = { true: "Never use this tier", false: "May use this tier" };
const RARER_NUMBERS = ["pathLoss.referenceLossDb", "heightM", "shadowingDb", "activity"] as const;

interface Place {
  tier: Tier;
  index: number;
}

/** Changes a key of the tier, or with "" all of it, and makes its fields. */
function useTier({ tier, index }: Place): {
  put(key: string, value: unknown, blamed?: string): void;
  number(key: FieldKey, entry?: number): JSX.Element;
  named(key: string, label: string): { id: string; label: string; fullLabel: string };
} {
  const editor = useEditor();
  const idOf = (key: string): string => `tiers[${index}].${key}`;
  return {
    put(key, value, blamed = key) {
      const scenario = edits.withValue(editor.state.scenario, idOf(key), value);
      editor.setScenario(scenario, blamed ? idOf(blamed) : undefined);
    },
    number: (key, entry) => (
      <NumberField key={`${key}${entry}`} field={tierField(tier, index, key, entry)} />
    ),
    named: (key, label) => ({
      id: idOf(key),
      label,
      fullLabel: `${tier.name} ${label.toLowerCase()}`,
    }),
  };
}

function Slopes(place: Place): JSX.Element {
  const { tier } = place;
  const { put, number } = useTier(place);
  const count = tier.pathLoss.exponents!.length;
  return (
    <>
      <div class="subhead">
        <h4>Path loss, near to far</h4>
        <span class="stepper">
          <button
            aria-label={`Remove the nearest slope of ${tier.name}`}
            disabled={count === 1}
            onClick={() => put("", edits.withoutNearSlope(tier))}
          >
            −
          </button>
          {count} {count === 1 ? "slope" : "slopes"}
          <button
            aria-label={`Add a slope to ${tier.name}`}
            disabled={count === LIMITS.slopes}
            onClick={() => put("", edits.withNearSlope(tier))}
          >
            +
          </button>
        </span>
      </div>
      {tier.pathLoss.exponents!.flatMap((_, i) => [
        i > 0 && number("pathLoss.breakpointsM", i - 1),
        number("pathLoss.exponents", i),
      ])}
    </>
  );
}

function Muting(place: Place): JSX.Element | null {
  const { mutedNear } = place.tier;
  const { put, number, named } = useTier(place);
  const others = useEditor().state.scenario.tiers.filter((tier) => tier !== place.tier);
  if (others.length === 0) return null;
  return (
    <>
      <ChoiceField
        {...named("mutedNear.tier", "Muted near")}
        value={mutedNear?.tier ?? ""}
        choices={[["", "Not muted"], ...others.map(({ name }): [string, string] => [name, name])]}
        onChoose={(tier) =>
          put(
            "mutedNear",
            tier
              ? {
                  tier,
                  radiusM: mutedNear?.radiusM ?? 300,
                  forceAssociation: mutedNear?.forceAssociation,
                }
              : undefined,
            "mutedNear.tier",
          )
        }
      />
      {mutedNear && number("mutedNear.radiusM")}
    </>
  );
}

function More(place: Place): JSX.Element {
  const { tier, index } = place;
  const editor = useEditor();
  const { put, number, named } = useTier(place);
  const name = named("name", "Name");
  return (
    <details>
      <summary>Name, height, shadowing and layout</summary>
      <TextField
        {...name}
        fullLabel={`Name of tier ${index + 1}`}
        value={tier.name}
        onCommit={(text) =>
          editor.setScenario(edits.withTierName(editor.state.scenario, index, text), name.id)
        }
      />
      {RARER_NUMBERS.map((key) => number(key))}
      {!tier.sites && (
        <ChoiceField
          {...named("layout.kind", "Layout")}
          value={tier.layout?.kind ?? "poisson"}
          choices={Object.entries(LAYOUTS)}
          onChoose={(kind) => put("layout", edits.layoutFor(tier, kind), "layout.kind")}
        />
      )}
      {tier.layout?.kind === "hard-core" && number("layout.minDistanceM")}
      {tier.mutedNear && (
        <ChoiceField
          {...named("mutedNear.forceAssociation", "Users in muted area")}
          value={String(tier.mutedNear.forceAssociation ?? true)}
          choices={Object.entries(FORCING)}
          onChoose={(value) => put("mutedNear.forceAssociation", value === "true" && undefined)}
        />
      )}
    </details>
  );
}

export function TierCard(place: Place): JSX.Element {
  const { tier, index } = place;
  const editor = useEditor();
  const { scenario } = editor.state;
  const { put, number } = useTier(place);
  return (
    <section class="group" aria-label={`Tier ${index + 1}`}>
      <div class="head">
        <h3>
          <span class="tag">Tier {index + 1}</span> {tier.name}
        </h3>
        {scenario.tiers.length > 1 && (
          <button
            class="quiet"
            aria-label={`Remove tier ${tier.name}`}
            onClick={() =>
              editor.load({ ...editor.state, scenario: edits.withoutTier(scenario, index) })
            }
          >
            Remove
          </button>
        )}
      </div>
      {tier.sites ? (
        <div class="subhead">
          <span>Real sites: {tier.sites.points!.length.toLocaleString("en-US")}</span>
          <button
            class="quiet"
            onClick={() => put("", edits.withPositions(tier, { densityPerKm2: 1 }))}
          >
            Use a density instead
          </button>
        </div>
      ) : (
        number("densityPerKm2")
      )}
      {number("powerDbm")}
      {number("biasDb")}
      <Muting {...place} />
      <Slopes {...place} />
      <More {...place} />
    </section>
  );
}
