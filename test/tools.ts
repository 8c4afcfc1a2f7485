import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

function isRunnable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of an outside program, or undefined with a notice. HETCOV_NO_SKIP makes that an error. */
export function findTool(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = names.flatMap((name) => folders.map((f) => join(f, name))).find(isRunnable);
  if (found) return found;
  const notice = `${names[0]} is not on the PATH, so the tests that need it are skipped.`;
  if (process.env.HETCOV_NO_SKIP) throw new Error(`${notice} HETCOV_NO_SKIP forbids that.`);
  process.stderr.write(`notice: ${notice}\n`);
  return undefined;
}
