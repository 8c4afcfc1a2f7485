import { isScalar, LineCounter, parseDocument, visit, type Document } from "yaml";
import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { decodeText } from "../common/text.js";

/** YAML's own wording of the usual slips is for those who know its grammar. */
const REASONS: Record<string, string> = {
  MULTILINE_IMPLICIT_KEY: 'Write each line as "key: value", with a space after the colon',
  BLOCK_AS_IMPLICIT_KEY: "Indent the keys of one block equally, here and on the next line",
  MULTIPLE_DOCS: 'A file holds one scenario. Remove the "---" and what follows it',
  TAB_AS_INDENT: "Indent with spaces, not with tabs",
  RESOURCE_EXHAUSTION: "It is nested too deeply",
};

/** A literal with Unicode's classes would be compiled at every start. */
const isInWords = (about: string): boolean => new RegExp("^[\\p{L}\\p{N}]{2}$", "u").test(about);

/** Undoes what copying from a page or a PDF does: a code fence, and no-break spaces for spaces. */
function unpasted(text: string): string {
  return text
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/^```\w*[ \t]*$/gm, "")
    .replace(/\u00a0/g, (space, at, all) => (isInWords(all[at - 1] + all[at + 1]) ? space : " "));
}

/** The parser's own test takes quadratic time, and does not name the key. */
function refuseRepeats(document: Document, refuse: (offset: number, why: string) => never): void {
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value))
          refuse(key.range![0], `${show(key.value)} is given twice. Keep one`);
        seen.add(key.value);
      }
    },
  });
}

function parseYaml(text: string, label: string): unknown {
  const lineCounter = new LineCounter();
  const refuse = (offset: number, why: string): never => {
    // What was left open is noticed only at the end, past the last line.
    const { line } = lineCounter.linePos(Math.min(offset, text.trimEnd().length));
    const quoted = show(text.split("\n", line).at(-1)!.trim());
    throw new InputError(`${label} is not valid YAML or JSON at line ${line}, ${quoted}. ${why}.`);
  };
  try {
    const document = parseDocument(text, {
      merge: true,
      uniqueKeys: false,
      prettyErrors: false,
      logLevel: "error",
      lineCounter,
    });
    const [error] = document.errors;
    if (error) {
      const isComment = text.startsWith("//", error.pos[0]);
      const why = isComment ? 'Start a comment with "#"' : (REASONS[error.code] ?? error.message);
      refuse(error.pos[0], why.slice(0, 200));
    }
    refuseRepeats(document, refuse);
    return document.toJS();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${label} is not valid YAML or JSON. ${(error as Error).message}.`);
  }
}

function parseText(text: string, label: string): unknown {
  try {
    // Far faster on long lists of sites. A short file gains from YAML's test for repeated keys.
    if (text.length > 100_000) return JSON.parse(text);
  } catch {
    // It is YAML, or else YAML words the error.
  }
  if (text.length > LIMITS.yamlBytes) {
    throw new InputError(
      `${label} is not JSON, and is larger than the limit of ${LIMITS.yamlBytes / 1e6} MB for YAML. Put long lists of sites in a file of their own.`,
    );
  }
  if (text.includes("\0"))
    throw new InputError(`${label} is not text. A scenario is a YAML or JSON file.`);
  return parseYaml(unpasted(text), label);
}

/** The data in a YAML or JSON file, in any usual encoding. `label` names the file in messages. */
export function parseFile(contents: Uint8Array | string, label: string): unknown {
  if (contents.length > LIMITS.scenarioBytes) {
    throw new InputError(
      `${label} is larger than the limit of ${LIMITS.scenarioBytes / 1e6} MB. Put long lists of sites in a file of their own.`,
    );
  }
  const data = parseText(typeof contents === "string" ? contents : decodeText(contents), label);
  if (data === null)
    throw new InputError(`${label} is empty. "hetcov init" writes a scenario to start from.`);
  return data;
}

export function isStoredResult(data: unknown): data is Record<string, unknown> {
  return typeof data === "object" && data !== null && "rows" in data && "scenario" in data;
}

/** A scenario, not yet checked. A stored result gives the one that it was made from. */
export function parseScenarioFile(contents: Uint8Array | string, label: string): unknown {
  const data = parseFile(contents, label);
  return isStoredResult(data) ? data.scenario : data;
}
