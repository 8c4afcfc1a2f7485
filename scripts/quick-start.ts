// Bundler plugins that shorten the command's start, most of which is Node loading modules.
import { dirname, resolve } from "node:path";
import type { Plugin } from "esbuild";

/**
 * Keeps what some files import in one chunk. esbuild cuts a chunk for each set of lazy parts that
 * share code, which made 35 files of a plain run. Here every lazy part imports all of these.
 */
export function oneChunkOf(files: string[]): Plugin {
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
export const requireBuiltins: Plugin = {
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
