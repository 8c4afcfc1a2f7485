// Each peer is a process that stays up, so that its start is not timed. It takes the network as
// arguments, and answers every line "TRIALS SEED" with a JSON list of coverages.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Scenario } from "hetcov";
import { skip } from "./report.js";
import { pathOf, UNIFORM } from "./work.js";

export interface Peer {
  ask(trials: number, seed: number): Promise<number[]>;
  stop(): void;
}

// OpenBLAS is left to find the processor for itself, and held to one thread.
const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
const env = { ...inherited, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };

const C_FLAGS = ["-O3", "-march=native", "-ffast-math"];

/** The noise, the number of tiers, five numbers a tier, and the thresholds: in mW, m and ratios. */
function networkArguments(thresholdsDb: number[], scenario: Scenario): string[] {
  const fromDb = (db: number): number => 10 ** (db / 10);
  return [
    fromDb(scenario.noiseDbm!),
    scenario.tiers.length,
    ...scenario.tiers.flatMap(({ densityPerKm2, powerDbm, pathLoss }) => [
      densityPerKm2! / 1e6,
      fromDb(powerDbm - pathLoss.referenceLossDb),
      ...pathLoss.exponents,
      ...pathLoss.breakpointsM!,
    ]),
    ...thresholdsDb.map(fromDb),
  ].map(String);
}

function start(command: string[], thresholdsDb: number[], scenario: Scenario = UNIFORM): Peer {
  const child = spawn(
    command[0],
    [...command.slice(1), ...networkArguments(thresholdsDb, scenario)],
    {
      env,
      stdio: ["pipe", "pipe", "inherit"],
    },
  );
  // A peer that has died is reported where its answer is missed.
  child.stdin.on("error", () => {});
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async ask(trials, seed) {
      child.stdin.write(`${trials} ${seed}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error(`${command.join(" ")} ended without an answer.`);
      return JSON.parse(value);
    },
    stop: () => child.stdin.end(),
  };
}

/** The first line that a program prints, or undefined if it is missing or fails. */
function firstLine(program: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, { env, encoding: "utf8" });
  return status === 0 ? stdout.split("\n")[0] : undefined;
}

export function pythonVersionOf(library: string): string | undefined {
  return firstLine("python3", "-c", `import ${library}; print(${library}.__version__)`);
}

export function compilerVersion(): string | undefined {
  return firstLine("cc", "--version");
}

export function pythonPeer(
  file: string,
  library: string,
  thresholdsDb: number[],
  scenario?: Scenario,
): Peer | void {
  if (!pythonVersionOf(library)) return skip(file, `it needs python3 with ${library}`);
  return start(["python3", "-B", pathOf(`bench/peers/${file}`)], thresholdsDb, scenario);
}

/** `defines` are macros for the compiler. */
export function cPeer(
  file: string,
  thresholdsDb: number[],
  defines: Record<string, unknown> = {},
): Peer | void {
  if (!compilerVersion()) return skip(file, "it needs a C compiler named cc");
  mkdirSync(pathOf("build/bench"), { recursive: true });
  const program = pathOf(`build/bench/${file.replace(".c", "")}`);
  const macros = Object.entries(defines).map(([name, value]) => `-D${name}=${value}`);
  execFileSync("cc", [...C_FLAGS, ...macros, pathOf(`bench/peers/${file}`), "-o", program, "-lm"]);
  return start([program], thresholdsDb);
}
