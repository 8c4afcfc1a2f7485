// Compiles assembly/probes.ts as the kernel is compiled, for the benchmark and the kernel's tests.
import { fileURLToPath } from "node:url";
import { instantiate } from "@assemblyscript/loader";
import asc from "assemblyscript/asc";
import config from "../asconfig.json" with { type: "json" };

type Exports = Record<string, (...args: number[]) => number>;
type Numbers = Float32Array | Float64Array | Int32Array;

export interface Probes {
  call: Exports;
  /** An array in the probes' memory. Its `byteOffset` is its address. */
  array<T extends Numbers>(
    Type: { new (buffer: ArrayBuffer, at: number, length: number): T; BYTES_PER_ELEMENT: number },
    length: number,
  ): T;
}

/** 64 MB from the start, because growing the memory would detach the arrays. */
const PAGES = 1024;

async function compile(): Promise<Uint8Array> {
  const { textFile, ...options } = config.options;
  const flags = Object.entries({
    ...options,
    initialMemory: PAGES,
    maximumMemory: PAGES,
    // Here the compiler finds no asconfig.json, which would add the kernel's own entry points.
    baseDir: fileURLToPath(new URL(".", import.meta.url)),
  }).flatMap(([name, value]) => (value === true ? [`--${name}`] : [`--${name}`, String(value)]));
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main(["../assembly/probes.ts", ...flags], {
    writeFile(name, contents) {
      if (name.endsWith(".wasm")) binary = new Uint8Array(contents as Uint8Array);
    },
  });
  if (error) throw new Error(`assembly/probes.ts does not compile:\n${stderr.toString()}`);
  return binary;
}

export async function loadProbes(): Promise<Probes> {
  const tooManyPoints = (limit: number): never => {
    throw new Error(`A probe was given more than ${limit} points.`);
  };
  const { exports } = await instantiate<Exports>(await compile(), {
    points: { tooManyPoints },
    progress: { progress() {} },
  });
  return {
    call: exports,
    array: (Type, length) =>
      new Type(exports.memory!.buffer, exports.allocate(length * Type.BYTES_PER_ELEMENT), length),
  };
}
