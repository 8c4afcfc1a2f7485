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

/** A page cannot follow a path, so the files that a scenario names must come with it. Gives warnings. */
export async function fillFromFiles(scenario: Scenario, files: File[]): Promise<string[]> {
  const warnings: string[] = [];
  const find = (path: string): File => {
    const name = path.split(/[/\\]/).at(-1);
    const file = files.find((each) => each.name === name);
    if (!file) throw new Error(`It needs ${name}. Open or drop both files together.`);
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
  return warnings;
}

/** Opens a scenario, or else gives the file of data to ask about. */
export async function openFiles(editor: Editor, files: File[]): Promise<File | undefined> {
  let [file] = files;
  try {
    const kinds = await Promise.all(files.map(isScenario));
    if (!kinds.includes(true)) {
      const others = `Only ${file.name} was opened. Take data files one at a time.`;
      editor.notify(files.length > 1 ? others : undefined);
      return file;
    }
    file = files[kinds.indexOf(true)];
    const scenario = await lanes.files.call("readScenario", file);
    const warnings = await fillFromFiles(scenario, files);
    await lanes.checks.call("check", scenario);
    editor.open(scenario);
    editor.notify(warnings.join("\n") || undefined);
  } catch (error) {
    editor.notify(`${file.name} cannot be opened. ${(error as Error).message}`);
  }
  return undefined;
}
