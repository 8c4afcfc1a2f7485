// Each hot loop beside its JavaScript twin, on the same numbers, in the sizes that trials have.
import { encode, fieldsOf } from "../src/kernel/encode.js";
import type { Job } from "../src/kernel/job.js";
import { Points } from "../src/kernel/js/deployment.js";
import { jsBackend } from "../src/kernel/js/index.js";
import { Random } from "../src/kernel/js/random.js";
import { Success } from "../src/kernel/js/success.js";
import { levelAt, withPowerLaws } from "../src/kernel/js/tier.js";
import { kernelModule } from "../src/kernel/module.js";
import { WasmBackend } from "../src/kernel/wasm.js";
import { buildNetwork } from "../src/plan/network.js";
import { validateScenario } from "../src/scenario/validate.js";
import { loadProbes, type Probes } from "./probes.js";
import { agree, digits, duration, heading, largestGap, row } from "./report.js";
import { fastest } from "./timing.js";
import { MUTED, THRESHOLDS_DB, UNIFORM } from "./work.js";

interface Loop {
  label: string;
  /** How many stations, queries, links or thresholds one call handles. */
  items: number;
  wasm(): unknown;
  js(): unknown;
  /** How far apart the last results of the two are, and how far they may be. */
  gap(): number;
  allowed: number;
}

const JOB: Job = {
  ...buildNetwork(validateScenario(UNIFORM)).job,
  thresholds: THRESHOLDS_DB.map((db) => 10 ** (db / 10)),
};
const TIERS = withPowerLaws(JOB).tiers;
const [MACRO, SMALL] = TIERS;
const [GROUPS, STATIONS, LANES] = [128, 16, 4];

function pointGeneration({
  call,
  array,
}: Probes): Loop & { links: [Float32Array, Float64Array[]] } {
  const step = 1 / SMALL.intensity;
  const theirs = array(Float32Array, GROUPS * STATIONS * LANES);
  const ours = Array.from({ length: GROUPS }, () => new Float64Array(STATIONS * LANES));
  const random = new Random();
  return {
    label: "Point generation, a station",
    items: theirs.length,
    links: [theirs, ours],
    wasm() {
      call.seed(1, 0, 0);
      call.generate(theirs.byteOffset, GROUPS, STATIONS, step);
    },
    js() {
      random.seed(1, 0);
      for (const links of ours) {
        random.uniforms(links);
        for (let i = 0; i < links.length; i++)
          links[i] = (i < LANES ? 0 : links[i - LANES]) - step * Math.log(links[i]);
      }
    },
    gap: () =>
      largestGap(
        theirs,
        ours.flatMap((links) => [...links]),
      ) / step,
    allowed: 2e-5,
  };
}

function distanceSearch({ call, array }: Probes): Loop {
  const reach = MUTED.tiers[1].mutedNear!.radiusM;
  const [macros, queries] = [16, 48];
  const random = new Random();
  random.seed(1, 0);
  const draw = (count: number, intensity: number): Points => {
    const points = new Points();
    const pairs = array(Float64Array, 2 * count);
    for (let i = 0, u = 0; i < count; i++) {
      const r = Math.sqrt((u += random.exponential() / intensity));
      const angle = 2 * Math.PI * random.uniform();
      points.push(r * Math.cos(angle), r * Math.sin(angle), r);
      pairs.set([points.x[i], points.y[i]], 2 * i);
    }
    call.keepPoints(pairs.byteOffset, count);
    return points;
  };
  // Many networks, so that the processor cannot learn the branches by heart.
  const scenes = Array.from({ length: 512 }, () => [
    draw(macros, MACRO.intensity),
    draw(queries, SMALL.intensity),
  ]);
  const theirs = array(Float32Array, scenes.length * queries);
  const ours = new Float64Array(theirs.length);
  const inReach = (squares: Iterable<number>): number[] =>
    Array.from(squares, (square) => Math.min(reach, Math.sqrt(square)));
  return {
    label: "Distance search, a query",
    items: ours.length,
    wasm: () => call.search(reach, theirs.byteOffset),
    js() {
      let at = 0;
      for (const [parents, { x, y, r }] of scenes) {
        for (let i = 0; i < queries; i++) ours[at++] = parents.search(x[i], y[i], r[i], reach);
      }
    },
    gap: () => largestGap(inReach(theirs), inReach(ours)),
    allowed: 1e-3,
  };
}

function interferenceSums({ call, array }: Probes, links: [Float32Array, Float64Array[]]): Loop {
  let encoded: Float64Array = new Float64Array();
  encode(fieldsOf(JOB), (length) => (encoded = array(Float64Array, length)));
  call.prepareInterference(encoded.byteOffset, TIERS.indexOf(SMALL));
  const theirs = array(Float32Array, LANES * JOB.thresholds.length);
  const ours = new Float64Array(JOB.thresholds.length);
  const success = new Success();
  const overLanes = (t: number): number =>
    theirs.subarray(LANES * t, LANES * (t + 1)).reduce((a, b) => a + b);
  return {
    label: "Interference sums, a link",
    items: GROUPS * LANES * (STATIONS - 1),
    wasm: () => call.interfere(links[0].byteOffset, GROUPS, STATIONS, theirs.byteOffset),
    js() {
      ours.fill(0);
      for (const group of links[1]) {
        for (let lane = 0; lane < LANES; lane++) {
          success.reset(0);
          const server = levelAt(SMALL, Math.log(group[lane]));
          for (let i = lane + LANES; i < group.length; i += LANES)
            success.add(Math.exp(levelAt(SMALL, Math.log(group[i])) - server), 1);
          success.addChances(JOB.thresholds, ours, 0);
        }
      }
    },
    gap: () =>
      largestGap(
        ours.map((_, t) => overLanes(t)),
        ours,
      ) /
      (GROUPS * LANES),
    allowed: 2e-6,
  };
}

function quadrature(kernel: WasmBackend): Loop {
  const wasm = (): Float64Array => kernel.analyse(JOB);
  const js = (): Float64Array => jsBackend.analyse(JOB);
  // The last number is each one's estimate of its own error.
  const gap = (): number => largestGap(wasm().slice(0, -1), js().slice(0, -1));
  return {
    label: "Quadrature, a threshold",
    items: JOB.thresholds.length,
    wasm,
    js,
    gap,
    allowed: 1e-9,
  };
}

export async function benchLoops(): Promise<void> {
  heading("The four hot loops", ["Loop", "WASM", "JavaScript", "WASM's lead"]);
  const probes = await loadProbes();
  const generation = pointGeneration(probes);
  // In this order: the interference sums take the stations that were generated.
  for (const { label, items, wasm, js, gap, allowed } of [
    generation,
    distanceSearch(probes),
    interferenceSums(probes, generation.links),
    quadrature(await WasmBackend.create((await kernelModule())!)),
  ]) {
    const seconds = await fastest([wasm, js]);
    agree(label, gap(), allowed);
    row(
      label,
      seconds.map((time) => duration(time / items)),
      `${digits(seconds[1] / seconds[0])}×`,
    );
  }
}
