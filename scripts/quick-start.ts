// Bundler plugins that shorten the command's start, most of which is Node loading modules.
import { realpathSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import type { Plugin } from "esbuild";

/**
 * Keeps what some files import in one chunk. esbuild cuts a chunk for each set of lazy parts that
 * share code, which made 35 files of a plain run. Here every lazy part imports all of these.
 */
function oneChunkOf(files: string[]): Plugin {
  const imports = files.map((file) => `import ${JSON.stringify(resolve(file))};`).join("");
  return {
    name: "one-chunk",
    setup(bundler) {
      bundler.onResolve({ filter: /^[.#]/ }, ({ kind, path, importer, resolveDir }) => {
        if (kind !== "dynamic-import" || importer.includes("node_modules")) return undefined;
        const full = path.startsWith(".") ? resolve(resolveDir, path) : path;
        return { namespace: "lazy", path: full };
      });
      bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => {
        const from = JSON.stringify(path);
        const contents = `${imports} export * from ${from};
          import * as all from ${from}; export default Reflect.get(all, "default");`;
        return { contents, resolveDir: dirname(resolve("src/index.ts")) };
      });
    },
  };
}

/** To import one of Node's modules loads every part of Node that it can lead to. To require it does not. */
const requireBuiltins: Plugin = {
  name: "require-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ kind, path }) =>
      kind === "import-statement" ? { namespace: "builtin", path } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

/** Commander loads child_process, and with it sockets, for subcommands that hetcov does not have. */
const withoutChildProcess: Plugin = {
  name: "without-child-process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /node_modules.commander/.test(importer) ? { namespace: "empty", path } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** yaml's build for Node is some seventy CommonJS modules, none of which a bundler can drop. */
const yamlAsModule: Plugin = {
  name: "yaml-as-module",
  setup(bundler) {
    const path = realpathSync("node_modules/yaml/browser/index.js");
    bundler.onResolve({ filter: /^yaml$/ }, () => ({ path, sideEffects: false }));
  },
};

/** Keeps the kernel in a file beside the code, which is read far faster than source is parsed. */
const kernelApart: Plugin = {
  name: "kernel-apart",
  setup(bundler) {
    const name = "kernel.base64";
    bundler.onLoad({ filter: /embedded.kernel\.js$/ }, () => ({
      contents: `import { readFileSync } from "node:fs";
        export default readFileSync(new URL("${name}", import.meta.url), "latin1");`,
    }));
    bundler.onEnd(async () => {
      const kernel = await readFile("build/kernel.wasm", "base64");
      await writeFile(resolve(bundler.initialOptions.outdir!, name), kernel);
    });
  },
};

/** `usualRun` names the files that most runs need. */
export function quickStart(usualRun: string[]): Plugin[] {
  return [oneChunkOf(usualRun), withoutChildProcess, requireBuiltins, yamlAsModule, kernelApart];
}
