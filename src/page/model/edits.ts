// Changes to a scenario. Each gives a copy, which shares what it left alone.
import type { PathLoss, Scenario, Tier } from "../../index.js";
import { parseNumber } from "../../plan/lists.js";
import { carrierOf } from "../../scenario/defaults.js";
import { replaced, split } from "../../scenario/paths.js";
import { fieldAt, fieldsOf, keysOf, parentOf, suits, valueAt } from "./fields.js";

type Block = Record<string, unknown>;
type Named = "tiers" | "bands";

/** Two ways to say one thing. Giving one removes the other. */
const RIVALS = [
  ["heightM", "mastHeightM"],
  ["noiseDbm", "noiseFigureDb"],
  ["densityPerKm2", "layout.interSiteDistanceM"],
];

function rivalOf(id: string): string | undefined {
  const [, owner, key] = /^((?:\w+\[\d+\]\.)?)(.*)/.exec(id)!;
  const rival = RIVALS.find((pair) => pair.includes(key))?.find((other) => other !== key);
  return rival && owner + rival;
}

export function hasRival(scenario: Scenario, id: string): boolean {
  const rival = rivalOf(id);
  return rival !== undefined && valueAt(scenario, rival) !== undefined;
}

/** Undefined removes the key, and its block if that is left empty. */
export function withValue(scenario: Scenario, id: string, value: unknown): Scenario {
  const put = (from: Scenario, at: string, given: unknown): Scenario =>
    replaced(from, split(at), given ?? null) as Scenario;
  const [next, rival, parent] = [put(scenario, id, value), rivalOf(id), parentOf(id)];
  if (value !== undefined) return rival ? put(next, rival, undefined) : next;
  const block = valueAt(next, parent);
  return JSON.stringify(block) === "{}" ? put(next, parent, undefined) : next;
}

/** What is not a number stays text, so that the library's message can show it. */
export function numberOrText(text: string): number | string | undefined {
  if (text.trim() === "") return undefined;
  const number = parseNumber(text);
  return Number.isFinite(number) ? number : text;
}

/** The names that a key may refer to. A tier does not refer to itself. */
export function namesFor(scenario: Scenario, id: string, list: Named): string[] {
  const entries: { name: string }[] = scenario[list] ?? [];
  return entries.filter((_, i) => !id.startsWith(`${list}[${i}]`)).map(({ name }) => name);
}

/** A block with the keys that its kind needs, and with no other kind's. */
function completed(scenario: Scenario, id: string, given: Block): Block {
  const block = { ...given };
  for (const entry of keysOf(id)) {
    const { key, names, start, type } = entry;
    if (!suits(entry, id, block)) delete block[key];
    else if (block[key] === undefined && (!entry.isOptional || entry.isNeeded)) {
      const inner = type === "object" ? completed(scenario, `${id}.${key}`, {}) : undefined;
      block[key] = names ? namesFor(scenario, id, names)[0] : (start ?? inner);
    }
  }
  return Object.fromEntries(Object.entries(block).filter(([, value]) => value !== undefined));
}

/** Another kind or model for the block that holds the key. */
export function withKind(scenario: Scenario, id: string, kind: unknown): Scenario {
  const parent = parentOf(id);
  const block = valueAt(withValue(scenario, id, kind), parent) as Block;
  return withValue(scenario, parent, completed(scenario, parent, block));
}

function freeName(taken: { name: string }[], stem: string): string {
  let number = taken.length + 1;
  while (taken.some(({ name }) => name === `${stem}${number}`)) number++;
  return `${stem}${number}`;
}

/** A block that was absent, or one more entry of a list, with values to start from. */
export function withBlock(scenario: Scenario, id: string): Scenario {
  const { tiers, bands = [] } = scenario;
  if (id === "bands") return { ...scenario, bands: [...bands, { name: freeName(bands, "band") }] };
  if (id !== "tiers") return withValue(scenario, id, completed(scenario, id, {}));
  const { pathLoss } = tiers.at(-1)!;
  const tier = { name: freeName(tiers, "tier"), densityPerKm2: 100, powerDbm: 23, pathLoss };
  return { ...scenario, tiers: [...tiers, tier] };
}

/** Points what names a tier or a band at another name, or removes it. */
function repointed(scenario: Scenario, list: Named, from: string, to?: string): Scenario {
  return fieldsOf(scenario)
    .filter(({ names, value }) => names === list && value === from)
    .reduce(
      (next, { id, isOptional }) =>
        withValue(next, to !== undefined || isOptional ? id : parentOf(id), to),
      scenario,
    );
}

function entryOf(scenario: Scenario, id: string): [Named, number, { name: string }[]] {
  const [list, index] = split(id) as [Named, number];
  return [list, index, scenario[list]!];
}

/** `id` is that of a tier's or a band's name. */
export function withName(scenario: Scenario, id: string, name: string): Scenario {
  const [list, index, entries] = entryOf(scenario, id);
  const old = entries[index].name;
  const isTaken = entries.some((entry, i) => i !== index && [old, name].includes(entry.name));
  const renamed = withValue(scenario, id, name);
  return isTaken ? renamed : repointed(renamed, list, old, name);
}

export function withoutBlock(scenario: Scenario, id: string): Scenario {
  if (!id.endsWith("]")) return withValue(scenario, id, undefined);
  const [list, index, entries] = entryOf(scenario, id);
  const [{ name }, rest] = [entries[index], entries.toSpliced(index, 1)];
  const isStillThere = rest.some((entry) => entry.name === name);
  const freed = isStillThere ? scenario : repointed(scenario, list, name);
  const kept = freed[list]!.toSpliced(index, 1);
  return withValue(freed, list, kept.length > 0 ? kept : undefined);
}

/** The keys that others depend on and the scenario lacks, which the form then supplies. */
export function lacking(scenario: Scenario): string[] {
  const { tiers, users, association } = scenario;
  const needs = tiers.flatMap((tier, i) => {
    const { frequencyGhz, bandwidthHz, noiseFigureDb } = carrierOf(scenario, tier);
    const model = tier.pathLoss.model ?? tier.lineOfSight?.pathLoss?.model;
    return [
      (model || users?.indoor) && !frequencyGhz && "frequencyGhz",
      noiseFigureDb !== undefined && !bandwidthHz && "bandwidthHz",
      (tier.sleepsWhenEmpty || association === "load-aware") &&
        !users?.densityPerKm2 &&
        "users.densityPerKm2",
      (tier.sites ?? tier.densityPerKm2 ?? tier.layout?.interSiteDistanceM) === undefined &&
        `tiers[${i}].densityPerKm2`,
    ];
  });
  return [...new Set(needs.filter((id) => typeof id === "string"))];
}

export function withStart(scenario: Scenario, id: string): Scenario {
  return withValue(scenario, id, fieldAt(scenario, id).start);
}

/** A new slope goes nearest, so that the far exponent, which must be above 2, stays. */
export function withNearSlope({ exponents, breakpointsM = [], ...loss }: PathLoss): PathLoss {
  const breakpoint = Number((breakpointsM[0] / 4).toPrecision(2)) || 100;
  return {
    ...loss,
    exponents: [exponents[0] > 2.7 ? 2.7 : 2, ...exponents],
    breakpointsM: [breakpoint, ...breakpointsM],
  };
}

export function withoutNearSlope({ exponents, breakpointsM = [], ...loss }: PathLoss): PathLoss {
  const rest = breakpointsM.length > 1 && { breakpointsM: breakpointsM.slice(1) };
  return { ...loss, exponents: exponents.slice(1), ...rest };
}

/** The tier at real sites, or else spread at random with a density. */
export function withPositions(
  { sites: _sites, layout: _layout, densityPerKm2: _density, ...tier }: Tier,
  positions: Pick<Tier, "sites" | "densityPerKm2">,
): Tier {
  return { ...tier, ...positions };
}
