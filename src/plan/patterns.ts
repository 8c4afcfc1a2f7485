import { host } from "#host";
import { InputError, show } from "../common/errors.js";
import { decodeText } from "../common/text.js";
import type { Scenario, Tier } from "../scenario/types.js";

/** A pattern of 3,600 angles a cut has about 100 KB. */
const MOST_BYTES = 2e6;

/** The scenario with what each antenna's pattern file holds in place of the file's name. */
export async function withPatterns(
  scenario: Scenario,
  baseDirectory: string | undefined,
  warn: (warning: string) => void,
): Promise<Scenario> {
  if (!scenario.tiers.some(({ antenna }) => antenna?.file)) return scenario;
  const { parsePattern } = await import("../data/pattern.js");
  async function read(tier: Tier): Promise<Tier> {
    if (!tier.antenna?.file) return tier;
    const { file, ...antenna } = tier.antenna;
    const about = `Tier ${show(tier.name)}: antenna.file ${show(file)}:`;
    try {
      const blob = await host.openFile(file, baseDirectory);
      if (blob.size > MOST_BYTES)
        throw new InputError(`It is over the limit of ${MOST_BYTES / 1e6} MB for a pattern.`);
      const text = decodeText(new Uint8Array(await blob.arrayBuffer()));
      const { warnings, gainDbi: own, ...cuts } = parsePattern(text);
      const { gainDbi = own } = antenna;
      if (gainDbi === undefined) throw new InputError("It has no GAIN line. Give antenna.gainDbi.");
      for (const warning of warnings)
        if (antenna.gainDbi === undefined || !warning.includes("gainDbi"))
          warn(`${about} ${warning}`);
      return { ...tier, antenna: { ...antenna, ...cuts, gainDbi } };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${about} ${error.message}`) : error;
    }
  }
  return { ...scenario, tiers: await Promise.all(scenario.tiers.map(read)) };
}
