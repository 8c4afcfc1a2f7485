// Takes the files that were dropped or chosen.
import type { Scenario } from "../../index.js";
import type { Editor } from "../ui/editor.js";
import { lanes } from "../work/lanes.js";

const GLANCE_BYTES = 65_536;

/** The first and last parts of a file, without what UTF-16 leaves between the letters. */
export async function glance(file: File): Promise<string> {
  const parts = [file.slice(0, GLANCE_BYTES), file.slice(-GLANCE_BYTES)];
  return (await new Blob(parts).text()).replace(/[\0\ufffd]/g, "");
}

/** JSON may also be a site list, so it must have a scenario's key. */
async function isScenario(file: File): Promise<boolean> {
  return /\.ya?ml$/i.test(file.name) || /"(tiers|pathLoss)"\s*:|^tiers:/m.test(await glance(file));
}

/** A page cannot follow a path, so the files that a scenario names must come with it. */
export async function fillFromFiles(
  scenario: Scenario,
  files: File[],
): Promise<{ warnings: string[]; unused: File[] }> {
  const warnings: string[] = [];
  const unused = new Set(files);
  const find = (path: string): File => {
    const name = path.split(/[/\\]/).at(-1);
    const file = files.find((each) => each.name === name);
    if (!file) throw new Error(`It needs ${name}. Open or drop both files together.`);
    unused.delete(file);
    return file;
  };
  for (const tier of Array.isArray(scenario?.tiers) ? scenario.tiers : []) {
    if (typeof tier?.sites?.file === "string") {
      const { file: path, ...options } = tier.sites;
      const list = await lanes.files.call("readSites", { file: find(path), options });
      tier.sites = { points: list.rows };
      warnings.push(...list.warnings.map((warning) => `${path}: ${warning}`));
    }
    if (typeof tier?.antenna?.file === "string") {
      const { file: path, ...given } = tier.antenna;
      const pattern = await lanes.files.call("readPattern", { file: find(path) });
      tier.antenna = { ...pattern.antenna, ...given };
      warnings.push(...pattern.warnings.map((warning) => `${path}: ${warning}`));
    }
  }
  return { warnings, unused: [...unused] };
}

/**
 * Opens any scenario, and gives the files of data that are left to ask about. The smallest is first,
 * since masts must come before their drive test.
 */
export async function openFiles(editor: Editor, files: File[]): Promise<File[]> {
  let [file] = files;
  try {
    const kinds = await Promise.all(files.map(isScenario));
    const data = files.filter((_, i) => !kinds[i]).sort((a, b) => a.size - b.size);
    editor.notify(undefined);
    if (!kinds.includes(true)) return data;
    file = files[kinds.indexOf(true)];
    const scenario = await lanes.files.call("readScenario", file);
    const { warnings, unused } = await fillFromFiles(scenario, data);
    await lanes.checks.call("check", scenario);
    editor.open(scenario);
    if (files.length > data.length + 1)
      warnings.unshift(`Only ${file.name} was opened. To compare, pin it and open the next.`);
    editor.notify(warnings.join("\n") || undefined);
    return unused;
  } catch (error) {
    editor.notify(`${file.name} cannot be opened. ${(error as Error).message}`);
    return [];
  }
}
