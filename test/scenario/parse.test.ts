import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { InputError } from "../../src/common/errors.js";
import { LIMITS } from "../../src/common/limits.js";
import { parseScenarioFile } from "../../src/scenario/parse.js";
import { validateScenario } from "../../src/scenario/validate.js";
import { network, refusal, scenarios, seeded } from "./helpers.js";

const read = (contents) => parseScenarioFile(contents, "net.yaml");
const clean = readFileSync("examples/thesis-muted.yaml", "utf8").replace("small\n", "petité\n");
const utf16 = (text) => Buffer.from(text, "utf16le");

const savings = {
  "with a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "with CRLF": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "with CR": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "as UTF-16LE with CRLF": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "as UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
};

test.each(
  Object.entries({
    ...savings,
    "as UTF-16 without a mark": utf16,
    "in Windows-1252": (text) => Buffer.from(text, "latin1"),
    "in a code fence": (text) => `\`\`\`yaml\n${text}\`\`\`\n`,
    "with no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
    "as JSON with tabs": (text) => JSON.stringify(read(text), null, "\t"),
  }),
)("a file saved %s reads as a clean one", (_, save) => {
  expect(read(save(clean))).toEqual(read(clean));
  expect(read(clean).tiers[1].name).toBe("petité");
});

test("any scenario survives either language, however it is saved", () => {
  const write = fc.constantFrom(stringify, JSON.stringify);
  fc.assert(
    fc.property(scenarios, write, fc.constantFrom(...Object.values(savings)), (given, as, save) => {
      expect(validateScenario(read(save(as(given))))).toEqual(given);
    }),
    seeded,
  );
});

test("a damaged file is read, or refused with an InputError", () => {
  const damage = fc.tuple(fc.nat(clean.length), fc.nat(8), fc.string({ maxLength: 3 }));
  fc.assert(
    fc.property(damage, ([at, cut, text]) => {
      try {
        const { tiers } = validateScenario(read(clean.slice(0, at) + text + clean.slice(at + cut)));
        expect(tiers[0].pathLoss.exponents.at(-1)).toBeGreaterThan(2);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { ...seeded, numRuns: 500 },
  );
});

test("anchors share keys between tiers, and 1e3 is a number", () => {
  const { tiers } = read(
    "tiers:\n- &a { name: a, powerDbm: 5 }\n- { <<: *a, name: b, heightM: 1e3 }",
  );
  expect(tiers[1]).toEqual({ name: "b", powerDbm: 5, heightM: 1000 });
});

test("JSON holds as many sites as a tier may have", () => {
  const points = Array.from({ length: LIMITS.sites }, (_, i) => ({ lat: i / 7e5, lon: i / 3e5 }));
  const text = JSON.stringify(network({ densityPerKm2: undefined, sites: { points } }), null, 2);
  expect(validateScenario(read(text)).tiers[1].sites.points).toHaveLength(LIMITS.sites);
});

test.each([
  ["nothing", "# only this\n", /net.yaml is empty.*hetcov init/],
  ["tabs", "tiers:\n\t- name: a", /line 2, "- name: a".*spaces/],
  ["a missing space", "noiseDbm: 1\nreuse:1\ntiers: []", /line 2, "reuse:1".*space after/],
  ["a repeated key", "reuse: 1\nreuse: 2", /line 2.*"reuse" is given twice/],
  ["a repeated key in JSON", '{"reuse": 1, "reuse": 2}', /"reuse" is given twice/],
  ["two documents", "reuse: 1\n---\nreuse: 2", /line 2.*one scenario/],
  ["a comment of another language", '// mine\n{"reuse": 1}', /comment with "#"/],
  ["an unknown alias", "reuse: *n", /not valid YAML.*alias/],
  ["a program", new Uint8Array([127, 69, 76, 70, 0, 0, 0, 0]), /not text/],
  ["too much YAML", "#".repeat(LIMITS.yamlBytes + 1), /limit of 2 MB/],
  ["too many bytes", new Uint8Array(LIMITS.scenarioBytes + 1), /limit of 16 MB/],
])("refuses %s", async (_, contents, cause) => {
  expect(await refusal(() => read(contents))).toMatch(cause);
});
