// Builds everything into build/: the kernel, then what embeds it.
import { execFileSync } from "node:child_process";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { SCRIPT_FILE } from "../src/cli/precompiled.js";
import { jsonSchema } from "../src/scenario/json-schema.js";
import { buildPage } from "./build-page.js";

/** On every command's path, so they are bundled: loading them file by file triples the start. */
const BUNDLED_FOR_NODE = [
  "zod",
  "yaml",
  "commander",
  "papaparse",
  "kdbush",
  "fastest-levenshtein",
  "@assemblyscript/loader",
];

const common: BuildOptions = { bundle: true, format: "esm", target: "es2023", logLevel: "warning" };

/** workerpool asks for these only under Node, but a bundler cannot tell. */
const withoutNodeModules: Plugin = {
  name: "without-node-modules",
  setup(bundler) {
    bundler.onResolve({ filter: /^(worker_threads|os|child_process)$/ }, ({ path }) => ({
      path,
      namespace: "empty",
    }));
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

function run(tool: string): void {
  const path = fileURLToPath(new URL(`../node_modules/${tool}`, import.meta.url));
  execFileSync(process.execPath, [path], { stdio: "inherit" });
}

function embed(name: string, text: string): Promise<void> {
  return writeFile(`build/embedded/${name}.js`, `export default ${JSON.stringify(text)};\n`);
}

async function buildKernel(): Promise<void> {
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
    // workerpool finds Node's threads or the browser's as it starts.
    platform: "neutral",
    mainFields: ["module", "main"],
    external: ["worker_threads", "os", "child_process"],
  });
  await embed("worker", outputFiles[0].text);
}

const forNode: BuildOptions = {
  ...common,
  platform: "node",
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
    (name) => !BUNDLED_FOR_NODE.includes(name),
  ),
};

function buildForNode(): Promise<unknown> {
  return build({
    ...forNode,
    entryPoints: { index: "src/index.ts", plot: "src/plot/index.ts", main: "src/cli/main.ts" },
    outdir: "build/node",
    splitting: true,
    // Bundled CommonJS asks for Node's own modules with require.
    banner: {
      js: 'import { createRequire as __requireFrom } from "node:module"; const require = __requireFrom(import.meta.url);',
    },
  });
}

/** The command's entry, in one small file, and the script and bytecode that it starts from. */
async function buildLauncher(): Promise<void> {
  await build({
    ...forNode,
    entryPoints: ["src/cli/launch.ts"],
    outfile: "build/node/cli.js",
    external: ["./main.js"],
  });
  await build({
    ...forNode,
    entryPoints: ["src/cli/main.ts"],
    outfile: `build/node/${SCRIPT_FILE}`,
    format: "cjs",
    minify: true,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "scriptUrl" },
    banner: { js: "(function (require, scriptUrl) {" },
    footer: { js: "})" },
  });
  const usualRun = ["coverage", "examples/thesis-dual-slope.yaml", "--threshold-db=0:1:9"];
  execFileSync(process.execPath, ["--import", "tsx", "scripts/save-bytecode.ts", ...usualRun]);
}

/** With no bare imports, so that it loads from a plain script tag as well as through a bundler. */
function buildForBrowsers(): Promise<unknown> {
  return build({
    ...common,
    entryPoints: { hetcov: "src/index.ts", plot: "src/plot/index.ts" },
    outdir: "build/browser",
    plugins: [withoutNodeModules],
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
await buildWorker();
await Promise.all([
  buildForNode(),
  buildLauncher(),
  buildForBrowsers(),
  buildPage({ ...common, plugins: [withoutNodeModules] }),
  writeFile("build/scenario.schema.json", jsonSchema()),
]);
if (!isQuick) run("typescript/bin/tsc");
