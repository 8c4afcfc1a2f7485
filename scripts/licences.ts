// The bundles hold other people's code, whose licences ask that their notices travel with it.
import { readdir, readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Plugin } from "esbuild";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
/** These give data to the build, which no bundler sees. */
const READ_AS_DATA = ["epsg-index", "proj4js-definitions"];
const folders = new Set(READ_AS_DATA.map((name) => resolve("node_modules", name)));

export const notePackages: Plugin = {
  name: "note-packages",
  setup(bundler) {
    bundler.onLoad({ filter: /node_modules/ }, ({ path }) => {
      // The checkout itself may lie under a node_modules.
      const [folder] = PACKAGE_FOLDER.exec(path) ?? [];
      if (folder && folder !== process.cwd()) folders.add(folder);
      return undefined;
    });
  },
};

async function noticeOf(folder: string): Promise<string> {
  const read = (name: string): Promise<string> => readFile(join(folder, name), "utf8");
  const { name, version, license = "no licence named" } = JSON.parse(await read("package.json"));
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  return [`${name} ${version} (${license})`, ...(await Promise.all(files.map(read)))].join("\n\n");
}

/** Of every package that a build with `notePackages` has read. */
export async function licenceNotices(): Promise<string> {
  const notices = await Promise.all([...folders].sort().map(noticeOf));
  return notices.join(`\n${"-".repeat(80)}\n`);
}
