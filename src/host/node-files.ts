import { openAsBlob } from "node:fs";
import { access, constants, mkdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../common/errors.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of that path is not a folder",
  EEXIST: "part of that path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
  EROFS: "the file system is read-only",
};

export function fileError(verb: string, path: string, error: unknown): Error {
  const { code = "", message } = error as NodeJS.ErrnoException;
  if (code in REASONS)
    return new InputError(
      `Cannot ${verb} ${JSON.stringify(path)}: ${REASONS[code]}. Check the path.`,
    );
  return new Error(`Cannot ${verb} ${JSON.stringify(path)}: ${message}`);
}

export async function openFile(path: string, baseDirectory: string = "."): Promise<Blob> {
  const full = resolve(baseDirectory, path);
  try {
    await access(full, constants.R_OK);
    // A pipe has no size, which a file-backed Blob needs.
    return (await stat(full)).isFile() ? await openAsBlob(full) : new Blob([await readFile(full)]);
  } catch (error) {
    throw fileError("read", baseDirectory === "." ? path : full, error);
  }
}

let drafts = 0;

/** Beside the file, so that renaming is one step, and short, whatever the file's own name. */
function draftFor(path: string): string {
  return join(dirname(path), `.hetcov-${process.pid}-${drafts++}.part`);
}

export async function checkWritable(path: string): Promise<void> {
  try {
    // Only trying tells: a folder's rights say nothing of a file system that takes no new files.
    const draft = draftFor(path);
    await writeFile(draft, "");
    await rm(draft);
    const existing = await stat(path).catch((error) =>
      error.code === "ENOENT" ? undefined : Promise.reject(error),
    );
    if (existing?.isDirectory()) throw { code: "EISDIR" };
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Makes its folder if need be, and renames a finished copy into place. */
export async function writeWhole(path: string, contents: string | Uint8Array): Promise<void> {
  const draft = draftFor(path);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, contents);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw fileError("write", path, error);
  }
}
