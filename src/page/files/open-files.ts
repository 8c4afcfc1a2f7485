// Takes the files that were dropped or chosen.
import type { Scenario } from "../../index.js";
import { lanes } from "../work/lanes.js";
import type { Editor } from "../ui/editor.js";

const GLANCE_BYTES = 65_536;

/** JSON may also be a site list, so its first or last part must have a scenario's key. */
async function isScenario(file: File): Promise<boolean> {
  if (/\.ya?ml$/i.test(file.name)) return true;
  const parts = [file.slice(0, GLANCE_BYTES), file.slice(-GLANCE_BYTES)];
  // Without what UTF-16 leaves between the letters.
  const text = (await new Blob(parts).text()).replace(/[\0\ufffd]/g, "");
  return /"(tiers|pathLoss)"\s*:|^tiers:/m.test(text);
}

/** A page cannot follow a path, so a scenario's site lists must come with it. Gives warnings. */
async function fillSites(scenario: Scenario, files: File[]): Promise<string[]> {
  const warnings: string[] = [];
  for (const tier of Array.isArray(scenario?.tiers) ? scenario.tiers : []) {
    if (typeof tier?.sites?.file !== "string") continue;
    const { file: path, ...options } = tier.sites;
    const name = path.split(/[/\\]/).at(-1);
    const file = files.find((each) => each.name === name);
    if (!file) throw new Error(`Its sites are in ${name}. Open or drop both files together.`);
    const list = await lanes.files.call("readSites", { file, options });
    tier.sites = { points: list.rows };
    warnings.push(...list.warnings.map((warning) => `${name}: ${warning}`));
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
    const warnings = await fillSites(scenario, files);
    await lanes.checks.call("check", scenario);
    editor.open(scenario);
    editor.notify(warnings.join("\n") || undefined);
  } catch (error) {
    editor.notify(`${file.name} cannot be opened. ${(error as Error).message}`);
  }
  return undefined;
}
