// Writes the kernel's readers from the description of a job: a class for each record, an enum for
// each choice, and the dispatch to the engines. Where assembly/model has a file for a record, its class there extends the
// one written here, and is the one that other records hold.
import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { encodedJob } from "../src/kernel/encode.js";
import type { Purpose } from "../src/kernel/engines/engine.js";
import { ENGINES } from "../src/kernel/engines/index.js";
import type { Field, RecordField } from "../src/kernel/field.js";

const FOLDER = "build/records";

const fileOf = (name: string): string => name.replace(/(?<=.)[A-Z]/g, "-$&").toLowerCase();
const isExtended = (name: string): boolean => existsSync(`assembly/model/${fileOf(name)}.ts`);

function enumOf(name: string, values: readonly string[]): string {
  const members = values.map((value) => value.replace(/(?:^|-)(.)/g, (_, c) => c.toUpperCase()));
  return `export enum ${name} { ${members.join(", ")} }\n`;
}

/** A field's type, and the expression that reads it. */
function readerOf(field: Field): [string, string] {
  switch (field.kind) {
    case "real":
      return ["f64", "reader.number()"];
    case "whole":
      return ["i32", "reader.integer()"];
    case "reals":
      return ["Float64Array", "reader.list()"];
    case "flag":
      return ["bool", "reader.integer() != 0"];
    case "choice":
      return [field.name, "reader.integer()"];
    case "record":
      return [field.name, `new ${field.name}(reader)`];
    case "records":
      return [`${field.of.name}[]`, `reader.records<${field.of.name}>()`];
    case "optional":
      return [`${field.of.name} | null`, `reader.integer() ? new ${field.of.name}(reader) : null`];
  }
}

/** For each purpose, a function that hands its arguments to the engine with a given number. */
function dispatch(): string {
  const cases = (wanted: Purpose, call: (name: string) => string): string =>
    ENGINES.map(({ purpose, entry }, i) =>
      purpose === wanted ? `  if (engine == ${i}) return ${call(entry[1])};\n` : "",
    ).join("") + "  return unreachable();";
  const imports = new Set(
    ENGINES.map(({ entry }) => `import { ${entry[1]} } from "../../assembly/${entry[0]}";`),
  );
  return `import { Job } from "../../assembly/model/job";
import { Random } from "../../assembly/random/random";
import { Simulator } from "../../assembly/simulation/simulator";
${[...imports].join("\n")}
export function analyseBy(engine: i32, job: Job, result: Float64Array): f64 {
${cases("analytic", (name) => `${name}(job, result)`)}
}
export function simulatorOf(engine: i32, job: Job): Simulator {
${cases("simulate", (name) => `new ${name}(job, new Random())`)}
}
export function serveBy(engine: i32, job: Job, users: Float64Array): Float64Array {
${cases("places", (name) => `${name}(job, users)`)}
}
`;
}

export async function writeRecords(): Promise<void> {
  const files = new Map(Object.entries({ enums: "", engines: dispatch() }));
  const add = ({ name, fields }: RecordField): void => {
    const imports = ['import { Reader } from "../../assembly/model/reader";'];
    const [members, steps] = [[] as string[], [] as string[]];
    for (const [key, field] of Object.entries(fields)) {
      const inner = "of" in field ? field.of : field;
      if (inner.kind === "choice") {
        files.set("enums", files.get("enums") + enumOf(inner.name, inner.values));
        imports.push(`import { ${inner.name} } from "./enums";`);
      } else if (inner.kind === "record") {
        add(inner);
        const folder = isExtended(inner.name) ? "../../assembly/model" : ".";
        imports.push(`import { ${inner.name} } from "${folder}/${fileOf(inner.name)}";`);
      }
      const [type, reading] = readerOf(field);
      members.push(`  ${key}: ${type};`);
      steps.push(`    this.${key} = ${reading};`);
    }
    const start = `export class ${name}${isExtended(name) ? "Record" : ""} {`;
    const constructor = ["  constructor(reader: Reader) {", ...steps, "  }"];
    files.set(fileOf(name), [...imports, start, ...members, ...constructor, "}\n"].join("\n"));
  };
  add(encodedJob);
  await mkdir(FOLDER, { recursive: true });
  for (const [name, text] of files) await writeFile(`${FOLDER}/${name}.ts`, text);
}
