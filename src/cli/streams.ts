// Node's streams take a twentieth of a short run to load, so only a terminal gets one.
import { fstatSync, writeSync } from "node:fs";

const DESCRIPTORS = { stdout: 1, stderr: 2 };
type Name = keyof typeof DESCRIPTORS;

export function terminal(name: Name): NodeJS.WriteStream | undefined {
  const isTerminal = fstatSync(DESCRIPTORS[name]).isCharacterDevice() && process[name].isTTY;
  return isTerminal ? process[name] : undefined;
}

/** Returns once all of it is written. */
export function emit(name: Name, text: string): void {
  if (terminal(name)) return void process[name].write(text);
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(DESCRIPTORS[name], bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A pipe is full, until its reader catches up.
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      // With nobody to hear the notes, the rows are still wanted.
      else if (name === "stderr") return;
      // A reader such as `head` may leave early.
      else if (code === "EPIPE" || code === "ECONNRESET") process.exit(0);
      else throw error;
    }
  }
}
