import { suggest } from "../../common/suggest.js";
import { carrierOf } from "../defaults.js";
import type { Scenario, Tier } from "../types.js";
import { within, type Refuse } from "./rule.js";

function checkNoise(
  { noiseDbm, noiseFigureDb }: Pick<Scenario, "noiseDbm" | "noiseFigureDb">,
  refuse: Refuse,
): void {
  if (noiseDbm !== undefined && noiseFigureDb !== undefined)
    refuse("noiseFigureDb", noiseFigureDb, "noiseDbm is given too. Remove one of the two.");
}

export function checkBand({ bands = [] }: Scenario, { band }: Tier, refuse: Refuse): void {
  const names = bands.map(({ name }) => name);
  if (band === undefined || names.includes(band)) return;
  const fix = names.length > 0 ? suggest(band, names) : `Add bands: [{ name: ${band} }].`;
  refuse("band", band, `no band has that name. ${fix}`);
}

export function checkSpectrum(scenario: Scenario, refuse: Refuse): void {
  const { bands = [], tiers, reuse = 1, fractionalReuse, blanking } = scenario;
  checkNoise(scenario, refuse);
  for (const [i, band] of bands.entries()) {
    checkNoise(band, within(`bands[${i}]`, refuse));
    if (bands.findIndex(({ name }) => name === band.name) < i)
      refuse(`bands[${i}].name`, band.name, "that is a duplicate. Give each band its own.");
  }
  for (const tier of tiers) {
    const { noiseFigureDb, bandwidthHz } = carrierOf(scenario, tier);
    if (noiseFigureDb !== undefined && bandwidthHz === undefined)
      refuse("noiseFigureDb", noiseFigureDb, "that needs a bandwidth. Add bandwidthHz.");
  }
  if (fractionalReuse && reuse > 1)
    refuse("reuse", reuse, "fractionalReuse has its own edgeReuse. Remove one of the two.");
  if (!blanking) return;
  if (fractionalReuse)
    refuse("blanking", blanking, "fractionalReuse has edge users too. Remove one of the two.");
  const names = tiers.map(({ name }) => name);
  if (!names.includes(blanking.tier))
    refuse(
      "blanking.tier",
      blanking.tier,
      `no tier has that name. ${suggest(blanking.tier, names)}`,
    );
}
