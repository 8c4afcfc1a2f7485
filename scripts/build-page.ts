// Builds the static page. Its scripts are classic and its workers start from text, so it needs
// nothing of a host, and also opens straight from the disk.
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { build, type BuildOptions } from "esbuild";
import { parse } from "yaml";

const OUT = "build/page";

/** The page's presets are the example scenarios themselves. */
async function embedExamples(): Promise<void> {
  const examples = {
    scenarios: {} as Record<string, unknown>,
    tables: {} as Record<string, string>,
  };
  for (const name of (await readdir("examples")).filter((file) => /\.(yaml|csv)$/.test(file))) {
    const text = await readFile(`examples/${name}`, "utf8");
    if (name.endsWith(".csv")) examples.tables[name] = text;
    else examples.scenarios[name.replace(".yaml", "")] = parse(text);
  }
  await writeFile(
    "build/embedded/examples.js",
    `export default ${JSON.stringify(JSON.stringify(examples))};\n`,
  );
}

export async function buildPage(forBrowsers: BuildOptions): Promise<void> {
  const options: BuildOptions = { ...forBrowsers, format: "iife", minify: true };
  const buildWorker = async (name: string): Promise<void> => {
    const entryPoints = [`src/page/work/${name}.ts`];
    const { outputFiles } = await build({ ...options, entryPoints, write: false });
    const source = JSON.stringify(outputFiles[0].text);
    await writeFile(`${OUT}/${name}.js`, `document.currentScript.workerSource = ${source};\n`);
  };
  await rm(OUT, { recursive: true, force: true });
  await mkdir(OUT);
  await embedExamples();
  await Promise.all([
    build({
      ...options,
      entryPoints: [
        { in: "src/page/main.tsx", out: "page" },
        { in: "src/page/styles/index.css", out: "page" },
      ],
      outdir: OUT,
      // Leaflet's styles name the pictures of controls that the page does not use.
      loader: { ".png": "empty" },
    }),
    ...["study-worker", "file-worker"].map(buildWorker),
    ...["index.html", "icon.svg"].map((name) => copyFile(`src/page/${name}`, `${OUT}/${name}`)),
  ]);
}
