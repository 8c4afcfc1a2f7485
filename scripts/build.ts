// Builds everything into build/: the kernel, then what embeds it.
import { execFileSync } from "node:child_process";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { jsonSchema } from "../src/scenario/json-schema.js";
import { buildPage } from "./build-page.js";
import { epsgTable } from "./epsg-table.js";
import { licenceNotices, notePackages } from "./licences.js";
import { oneChunkOf, requireBuiltins } from "./quick-start.js";
import { writeRecords } from "./records.js";

/**
 * What every command needs is bundled, as loading it file by file triples the start, and so is a
 * development dependency. zod is installed too, but only because the type declarations name it.
 */
const EXTERNAL = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
  (name) => name !== "zod",
);

/** Of package.json the code needs only the version, but a bundler would copy it all. */
const onlyVersion: Plugin = {
  name: "only-version",
  setup(bundler) {
    const contents = JSON.stringify({ version: manifest.version });
    bundler.onLoad({ filter: /package\.json$/ }, ({ path }) =>
      path === resolve("package.json") ? { contents, loader: "json" } : undefined,
    );
  },
};

const common: BuildOptions = {
  bundle: true,
  format: "esm",
  target: "es2023",
  logLevel: "warning",
  plugins: [onlyVersion, notePackages],
};

function run(tool: string): void {
  const path = fileURLToPath(new URL(`../node_modules/${tool}`, import.meta.url));
  execFileSync(process.execPath, [path], { stdio: "inherit" });
}

function embed(name: string, text: string): Promise<void> {
  return writeFile(`build/embedded/${name}.js`, `export default ${JSON.stringify(text)};\n`);
}

async function buildKernel(): Promise<void> {
  await writeRecords();
  run("assemblyscript/bin/asc.js");
  await embed("kernel", await readFile("build/kernel.wasm", "base64"));
}

async function buildWorker(): Promise<void> {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ["src/run/worker.ts"],
    format: "iife",
    minify: true,
    write: false,
  });
  await embed("worker", outputFiles[0].text);
}

const forNode: BuildOptions = {
  ...common,
  platform: "node",
  external: EXTERNAL,
  outdir: "build/node",
  splitting: true,
  // Bundled CommonJS asks for Node's own modules with require.
  banner: {
    js: 'import { createRequire as __requireFrom } from "node:module"; const require = __requireFrom(import.meta.url);',
  },
};

function buildForNode(): Promise<unknown> {
  return build({ ...forNode, entryPoints: { index: "src/index.ts", plot: "src/plot/index.ts" } });
}

/** Apart from the library, because only here is the start worth code that nobody can read. */
function buildCommand(): Promise<unknown> {
  const usualRun = ["src/extras/node.ts", "src/cli/program.ts", "src/commands/coverage.ts"];
  return build({
    ...forNode,
    entryPoints: { cli: "src/cli/main.ts" },
    chunkNames: "cli-[hash]",
    minify: true,
    plugins: [oneChunkOf(usualRun), requireBuiltins, ...common.plugins!],
  });
}

/** With no bare imports, so that it loads from a plain script tag as well as through a bundler. */
function buildForBrowsers(): Promise<unknown> {
  return build({
    ...common,
    entryPoints: { hetcov: "src/index.ts", plot: "src/plot/index.ts" },
    outdir: "build/browser",
    splitting: true,
    minify: true,
  });
}

// --quick keeps the compiled kernel and skips the type declarations, for work on src/ alone.
const isQuick = process.argv.includes("--quick");
for (const folder of isQuick ? ["build/node", "build/browser"] : ["build"]) {
  await rm(folder, { recursive: true, force: true });
}
await mkdir("build/embedded", { recursive: true });
if (!isQuick) await buildKernel();
await embed("epsg", await epsgTable());
await buildWorker();
await Promise.all([
  buildForNode(),
  buildCommand(),
  buildForBrowsers(),
  buildPage(common),
  writeFile("build/scenario.schema.json", jsonSchema()),
]);
await writeFile("build/third-party-licences.txt", await licenceNotices());
if (!isQuick) run("typescript/bin/tsc");
