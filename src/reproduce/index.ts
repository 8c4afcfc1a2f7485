// The work of `reproduce`, which the Node host loads only when it is called.
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { toCsv } from "../common/csv.js";
import { InputError, show } from "../common/errors.js";
import { version } from "../common/version.js";
import { checkWritable, fileError, writeWhole } from "../host/node-files.js";
import type { ReproduceOptions, ReproduceResult } from "../commands/reproduce.js";
import { CHAPTER_3 } from "./chapter-3.js";
import { CHAPTER_4 } from "./chapter-4.js";
import { CLAIMS } from "./claims.js";
import { drawCurves, probesOfFigure } from "./curve-figure.js";
import type { Figure } from "./figure.js";
import { drawNetwork } from "./map-figure.js";
import { Prober, type Probe } from "./probes.js";
import { report } from "./report.js";
import { judge, probesOfClaim } from "./verdicts.js";

const FIGURES = [...CHAPTER_3, ...CHAPTER_4];

function chosenFigures(given: unknown): Figure[] {
  if (given === undefined) return FIGURES;
  const texts = [given].flat();
  // As numbers, 3.1 and 3.10 would be one figure.
  if (texts.length === 0 || texts.some((text) => typeof text !== "string"))
    throw new InputError(`--figure is ${show(given)}, but must be text, such as "3.10".`);
  const chosen = (texts as string[])
    .flatMap((text) => text.split(","))
    .flatMap((name) => {
      const id = name.toLowerCase().replace(/^\s*fig(ure)?[-.]?|[\s()]/g, "");
      const found = FIGURES.filter((figure) =>
        [figure.id, figure.id.replace(/[ab]$/, "")].includes(id),
      );
      if (found.length > 0) return found;
      const known = FIGURES.map((figure) => figure.id).join(", ");
      throw new InputError(`--figure is ${show(name)}, but must be one of: ${known}.`);
    });
  return FIGURES.filter((figure) => chosen.includes(figure));
}

export async function writeFigures(options: ReproduceOptions): Promise<ReproduceResult> {
  const { out, figure: names, method = "both", trials = 1e6, seed = 1, ...running } = options;
  const figures = chosenFigures(names);
  const claims = CLAIMS.filter((claim) => figures.some(({ id }) => id === claim.figure));
  const methods: Probe["method"][] = method === "both" ? ["analytic", "simulate"] : [method];
  await mkdir(out, { recursive: true }).catch((error) => {
    throw fileError("write", out, error);
  });
  await checkWritable(join(out, "index.html"));

  const result: ReproduceResult = {
    command: "reproduce",
    version,
    options: { figure: figures.map(({ id }) => id), method, trials },
    seed,
    files: [],
    rows: [],
    warnings: [],
  };
  const onWarning = (warning: string): void => {
    if (result.warnings.includes(warning)) return;
    result.warnings.push(warning);
    options.onWarning?.(warning);
  };
  const write = async (name: string, text: string): Promise<void> => {
    await writeWhole(join(out, name), text);
    result.files.push(name);
  };
  const prober = new Prober(
    [
      ...figures.flatMap((figure) => ("curves" in figure ? probesOfFigure(figure, methods) : [])),
      ...claims.flatMap((claim) => probesOfClaim(claim, methods)),
    ],
    { ...running, trials, seed, onWarning },
  );

  for (const figure of figures) {
    const title = `Figure ${figure.id}. ${figure.title}`;
    const { svg, rows } =
      "curves" in figure
        ? await drawCurves(figure, title, methods, prober)
        : await drawNetwork(figure, title, { seed, signal: options.signal });
    await write(`figure-${figure.id}.svg`, svg);
    await write(`figure-${figure.id}.csv`, toCsv(rows));
  }
  for (const claim of claims) result.rows.push(...(await judge(claim, methods, prober)));
  if (claims.length > 0) await write("claims.csv", toCsv(result.rows));
  await write("index.html", report(result, figures));
  options.onProgress?.({ fraction: 1, secondsLeft: 0 });
  return result;
}
