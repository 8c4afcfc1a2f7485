import { instantiateSync } from "@assemblyscript/loader";
import { InputError } from "../common/errors.js";
import { seedWords, type Backend, type BatchSimulator } from "./backend.js";
import { encode, fieldsOf, type Field } from "./encode.js";
import { engineFor, ENGINES } from "./engines/index.js";
import type { Purpose } from "./engines/engine.js";
import type { Job } from "./job.js";
import { progress } from "./progress.js";

type Kernel = {
  memory: WebAssembly.Memory;
  input(length: number): number;
  outputLength(): number;
  analyse(engine: number): number;
  prepareSimulation(engine: number): void;
  simulateBatch(seedLow: number, seedHigh: number, batch: number, trials: number): number;
  drawNetwork(seedLow: number, seedHigh: number, radius: number): number;
  servePlaces(engine: number): number;
  predictPowers(): number;
};

function tooManyPoints(limit: number): never {
  throw new InputError(
    `One trial needs more than ${limit} stations or users drawn. ` +
      "Lower the greatest densityPerKm2, radiusM, spreadM or reuse, or raise the least activity.",
  );
}

function engineNumber(job: Job, purpose: Purpose): number {
  return ENGINES.indexOf(engineFor(job, purpose));
}

function areSame(a: Float64Array | undefined, b: Float64Array | undefined): boolean {
  if (!a || a.length !== b?.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

/** The bridge: the only code that touches WASM memory. After a call throws, make a new one. */
export class WasmBackend implements Backend {
  /** The job whose simulator is still in the kernel's memory, encoded, if that may be used again. */
  private prepared: Float64Array | undefined;

  private constructor(private readonly kernel: Kernel) {}

  static create(module: WebAssembly.Module): WasmBackend {
    // The async form looks at Response, for which Node loads all of fetch: a third of a short run.
    const { exports } = instantiateSync<Kernel>(module, {
      points: { tooManyPoints },
      progress: { progress },
    });
    return new WasmBackend(exports);
  }

  analyse(job: Job): Float64Array {
    return this.call(fieldsOf(job), (kernel) => kernel.analyse(engineNumber(job, "analytic")));
  }

  simulator(job: Job): BatchSimulator {
    const fields = fieldsOf(job);
    let encoded: Float64Array | undefined;
    if (engineFor(job, "simulate").isReusable)
      encode(fields, (length) => (encoded = new Float64Array(length)));
    if (!areSame(encoded, this.prepared)) {
      this.write(fields);
      this.kernel.prepareSimulation(engineNumber(job, "simulate"));
      this.prepared = encoded;
    }
    return (seed, batch, trials) =>
      this.view(this.kernel.simulateBatch(...seedWords(seed), batch, trials));
  }

  /** The mean interference from beyond the radius, then each station's tier, x, y and liveness. */
  draw(job: Job, seed: number, radius: number): Float64Array {
    return this.call(fieldsOf(job), (kernel) => kernel.drawNetwork(...seedWords(seed), radius));
  }

  /** For each x, y pair among fixed tiers: group, station, SINR without fading, and coverages. */
  serve(job: Job, users: Float64Array): Float64Array {
    const engine = engineNumber(job, "places");
    return this.call([...fieldsOf(job), users], (kernel) => kernel.servePlaces(engine));
  }

  /** For each x, y, tier and cell: the mean power, and its tier and cell. See mean-power.ts. */
  predict(job: Job, users: Float64Array): Float64Array {
    return this.call([...fieldsOf(job), users], (kernel) => kernel.predictPowers());
  }

  /** `run` gives the address of its result, which is copied out. */
  private call(fields: Field[], run: (kernel: Kernel) => number): Float64Array {
    this.write(fields);
    return this.view(run(this.kernel)).slice();
  }

  private write(fields: Field[]): void {
    this.prepared = undefined;
    encode(fields, (length) => this.view(this.kernel.input(length), length));
  }

  /** Made after each call, because growing the memory detaches its old buffer. */
  private view(address: number, length: number = this.kernel.outputLength()): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address >>> 0, length);
  }
}
