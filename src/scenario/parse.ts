import { parse } from "yaml";
import { InputError } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { decodeText } from "../common/text.js";

/** YAML or JSON as plain data. `label` says what the text is, for the message. */
export function parseYaml(text: string, label: string): unknown {
  try {
    // Much faster than YAML on long lists of sites. YAML still words the error.
    if (text.length > 100_000 && text.trimStart().startsWith("{")) return JSON.parse(text);
  } catch {
    // YAML's flow style also starts with a brace.
  }
  try {
    return parse(text, { merge: true, logLevel: "error" });
  } catch (error) {
    const reason = (error as Error).message.split("\n")[0].replace(/:$/, "");
    throw new InputError(`${label} is not valid YAML or JSON: ${reason}.`);
  }
}

/** The contents of a scenario file, in any usual encoding. A stored result gives its scenario. */
export function parseScenarioFile(contents: Uint8Array | string, label: string): unknown {
  if (contents.length > LIMITS.scenarioBytes) {
    throw new InputError(
      `${label} is larger than the limit of ${LIMITS.scenarioBytes / 1e6} MB. Put long lists of sites in a file of their own.`,
    );
  }
  const text = typeof contents === "string" ? contents : decodeText(contents);
  const data = parseYaml(text.replace(/\r\n?/g, "\n"), label);
  if (data === null)
    throw new InputError(`${label} is empty. "hetcov init" writes a scenario to start from.`);
  return typeof data === "object" && "rows" in data && "scenario" in data ? data.scenario : data;
}
