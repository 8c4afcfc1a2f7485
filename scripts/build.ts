// Builds everything into build/: the kernel, then what embeds it.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, type BuildOptions, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { jsonSchema } from "../src/scenario/json-schema.js";
import { buildPage } from "./build-page.js";
import { epsgTable } from "./epsg-table.js";
import { licenceNotices, notePackages } from "./licences.js";
import { quickStart } from "./quick-start.js";
import { writeRecords } from "./records.js";

// --quick keeps the compiled kernel and skips the type declarations, for work on src/ alone.
// --embedded makes only what src/ imports, which is all that the quick tests need.
const [isQuick, isEmbedded] = ["--quick", "--embedded"].map((flag) => process.argv.includes(flag));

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

const remove = (path: string): Promise<void> => rm(path, { recursive: true, force: true });

/** Says whether it succeeded. The tool gives its own reasons. */
async function run(tool: string): Promise<boolean> {
  const path = fileURLToPath(new URL(`../node_modules/${tool}`, import.meta.url));
  const [code] = await once(spawn(process.execPath, [path], { stdio: "inherit" }), "exit");
  return code === 0;
}

function embed(name: string, text: string): Promise<void> {
  return writeFile(`build/embedded/${name}.js`, `export default ${JSON.stringify(text)};\n`);
}

/** Of all that the compiled kernel depends on. */
async function kernelHash(): Promise<string> {
  const files = ["asconfig.json", "node_modules/assemblyscript/package.json"];
  for (const folder of ["assembly", "build/records"]) {
    const names = await readdir(folder, { recursive: true });
    files.push(...names.filter((name) => name.endsWith(".ts")).map((name) => `${folder}/${name}`));
  }
  const hash = createHash("sha256");
  for (const file of files.sort()) hash.update(file).update(await readFile(file));
  return hash.digest("hex");
}

/** Compiling is most of a build, so it is done only after a change. */
async function compileKernel(): Promise<void> {
  await remove("build/records");
  await writeRecords();
  const [stamp, hash] = ["build/kernel.sha256", await kernelHash()];
  const then = await readFile(stamp, "utf8").catch(() => "");
  if (then !== hash || !existsSync("build/kernel.wasm")) {
    await remove(stamp);
    if (!(await run("assemblyscript/bin/asc.js"))) process.exit(1);
    await writeFile(stamp, hash);
  }
}

/** Base64 hides the kernel's repeats from a server's gzip, so browsers get it packed beforehand. */
async function embedKernel(): Promise<void> {
  if (!isQuick) await compileKernel();
  const kernel = await readFile("build/kernel.wasm");
  await embed("kernel", kernel.toString("base64"));
  await embed("kernel-gzip", gzipSync(kernel, { level: 9 }).toString("base64"));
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
  const usualRun = ["src/extras/node.ts", "src/cli/program.ts", "src/cli/commands/coverage.ts"];
  return build({
    ...forNode,
    entryPoints: { cli: "src/cli/main.ts" },
    chunkNames: "cli-[hash]",
    // The first use of `performance` loads a dozen of Node's modules.
    define: { "performance.now": "__now" },
    banner: { js: `${forNode.banner!.js} const __now = () => 1000 * process.uptime();` },
    minify: true,
    plugins: [...quickStart(usualRun), ...common.plugins!],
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

async function buildBundles(): Promise<void> {
  await Promise.all(["build/node", "build/browser"].map(remove));
  await Promise.all([
    buildForNode(),
    buildCommand(),
    buildForBrowsers(),
    buildPage(common),
    writeFile("build/scenario.schema.json", jsonSchema()),
  ]);
  await writeFile("build/third-party-licences.txt", await licenceNotices());
}

async function buildTypes(): Promise<void> {
  await remove("build/types");
  if (!(await run("typescript/bin/tsc"))) process.exitCode = 1;
}

async function buildCode(): Promise<void> {
  await Promise.all([
    embedKernel(),
    epsgTable().then((table) => embed("epsg", table)),
    buildWorker(),
  ]);
  if (!isEmbedded) await buildBundles();
}

await mkdir("build/embedded", { recursive: true });
await Promise.all([buildCode(), isQuick || isEmbedded || buildTypes()]);
