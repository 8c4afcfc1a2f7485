// What the user picks from a site list, and how its sites join the network.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { LIMITS } from "../../common/limits.js";
import type { Scenario, SitesResult } from "../../index.js";
import { withBlock, withoutBlock, withValue } from "../model/edits.js";
import { withPoints } from "../model/site-edits.js";
import { ChoiceField } from "../ui/controls.js";

/** By column, the condition that keeps one of its values, or "" for all. */
export type Picks = Record<string, string>;

export const CELL_WORDS = {
  id: "names",
  azimuthDeg: "azimuths",
  mastHeightM: "heights",
  powerDbm: "powers",
  downtiltDeg: "tilts",
};

export function cellWords(columns: SitesResult["cellColumns"]): string {
  const found = Object.entries(columns)
    .filter(([, column]) => column)
    .map(([key, column]) => `${CELL_WORDS[key as keyof typeof columns]} from “${column}”`);
  return `Take ${new Intl.ListFormat("en").format(found)}`;
}

/** The lists to pick from stand right above the reader's warning of a mix. */
export function withPickers(warning: string): string {
  return warning.replace(/Keep one with --where .*/, "Pick one above.");
}

export function tooMany({ rows }: SitesResult): string | undefined {
  if (rows.length <= LIMITS.sites) return undefined;
  return `That is ${rows.length} sites or cells, and the limit is ${LIMITS.sites}. Keep fewer, with the options below.`;
}

/** An index beyond the last tier makes a new one. Azimuths get an antenna to turn. */
export function withSiteList(
  scenario: Scenario,
  index: number,
  { rows }: SitesResult,
  isAlone: boolean,
): Scenario {
  let next = index < scenario.tiers.length ? scenario : withBlock(scenario, "tiers");
  const { name, antenna } = next.tiers[index];
  next = withPoints(next, name, () => rows);
  if (!antenna && rows.some((row) => row.azimuthDeg !== undefined))
    next = withValue(next, `tiers[${index}].antenna`, { kind: "parabolic" });
  const random = next.tiers.flatMap(({ sites }, i) => (isAlone && !sites ? `tiers[${i}]` : []));
  return random.reduceRight(withoutBlock, next);
}

interface Picking {
  sites?: SitesResult;
  picks: Picks;
  onPick: (picks: Picks) => void;
}

/** A list for each column of operators, bands or technologies. */
export function Pickers({ sites, picks, onPick }: Picking): JSX.Element {
  // A column that has been picked from is no longer mixed, so the reader no longer lists it.
  const shown = useRef(new Map<string, SitesResult["choices"][number]>()).current;
  for (const column of shown.keys())
    if (sites && !picks[column] && !sites.choices.some((choice) => choice.column === column))
      shown.delete(column);
  for (const choice of sites?.choices ?? [])
    if (!picks[choice.column]) shown.set(choice.column, choice);
  return (
    <div class="fields">
      {[...shown.values()].map(({ kind, column, values }) => (
        <ChoiceField
          key={column}
          id={`file.${column}`}
          label={column.toLowerCase() === kind ? column : `${column} (${kind})`}
          value={picks[column] ?? ""}
          choices={[
            ["", "All"],
            ...values.map(({ where, value, rows }): [string, string] => [
              where,
              `${value} (${rows.toLocaleString("en-US")})`,
            ]),
          ]}
          onChoose={(where) => onPick({ ...picks, [column]: where })}
        />
      ))}
    </div>
  );
}
