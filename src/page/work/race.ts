// The same simulation on both backends, each on this one thread.
import { coverage } from "../../index.js";
import { PRESETS } from "../model/presets.js";
import type { Context } from "./protocol.js";

interface Lap {
  ms: number;
  /** At each threshold. */
  coverage: number[];
}

export interface Race {
  trials: number;
  wasm: Lap;
  js: Lap;
  /** The largest difference between the two curves. */
  gap: number;
}

const ROUNDS = 3;
/** The trials double until JavaScript takes this long. */
const LEAST_MS = 400;
/** Fewer trials are cut into batches so small that the race would time the bookkeeping. */
const LEAST_TRIALS = 2 ** 18;

async function lap(backend: "wasm" | "js", trials: number, signal: AbortSignal): Promise<Lap> {
  const options = { method: "simulate", thresholdDb: "-10:1:20", threads: 1 } as const;
  const start = performance.now();
  const result = await coverage(PRESETS[0].scenario, { ...options, backend, trials, signal });
  const ms = performance.now() - start;
  // Such as that WebAssembly is not available, which would have JavaScript race itself.
  if (result.warnings.length > 0) throw new Error(result.warnings.join(" "));
  return { ms, coverage: result.rows.map((row) => row.coverage!) };
}

/** The backends take turns, and the fastest lap of each counts, so both are warm. */
export async function race(_: undefined, { signal, tell }: Context): Promise<Race> {
  let trials = LEAST_TRIALS;
  let js = await lap("js", trials, signal);
  while (js.ms < LEAST_MS) js = await lap("js", (trials *= 2), signal);
  let wasm = await lap("wasm", trials, signal);
  const faster = (a: Lap, b: Lap): Lap => (a.ms < b.ms ? a : b);
  for (let round = 1; round < ROUNDS; round++) {
    tell({ fraction: round / ROUNDS });
    js = faster(js, await lap("js", trials, signal));
    wasm = faster(wasm, await lap("wasm", trials, signal));
  }
  const gap = Math.max(...js.coverage.map((value, i) => Math.abs(value - wasm.coverage[i])));
  return { trials, wasm, js, gap };
}
