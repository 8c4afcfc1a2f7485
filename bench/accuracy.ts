// How far each approximation is from the simulation. docs/model.md holds these tables.
import { coverage, rate, type Scenario } from "hetcov";
import { largestGap } from "./report.js";
import { MUTED, UNIFORM } from "./work.js";

const thresholdDb = "-10:5:20";
const FORCED = "small.mutedNear.forceAssociation";

function printTable(title: string, lines: string[][]): void {
  const [header, ...rows] = lines;
  const table = [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${table.join("\n")}`);
}

async function mutedErrors(set: Record<string, unknown>): Promise<string[]> {
  const curve = async (options: object): Promise<number[]> =>
    (await coverage(MUTED, { set, thresholdDb, ...options })).rows.map((row) => row.coverage!);
  const simulated = await curve({ method: "simulate" });
  const error = async (approximation: string): Promise<string> =>
    largestGap(await curve({ approximation }), simulated).toFixed(4);
  return [await error("nearest-hole"), FORCED in set ? "not defined" : await error("thesis")];
}

async function loadErrors(network: Scenario, set: Record<string, unknown>): Promise<string[]> {
  const scenario = { ...network, bandwidthHz: 2e7, users: { densityPerKm2: 300 } };
  const [formula, counted] = (await rate(scenario, { set, method: "both" })).rows;
  return (["medianRateBps", "fifthPercentileRateBps"] as const).map(
    (key) => `${(100 * (formula[key]! / counted[key]! - 1)).toFixed(0)}%`,
  );
}

export async function benchAccuracy(): Promise<void> {
  const radius = "small.mutedNear.radiusM";
  const dense = { "small.densityPerKm2": 1000 };
  const changes = {
    "as in the thesis": {},
    "radius 100 m": { [radius]: 100 },
    "radius 500 m": { [radius]: 500 },
    "radius 800 m": { [radius]: 800 },
    "bias 20 dB": { "small.biasDb": 20 },
    "1,000 small cells a km²": dense,
    "that, and radius 500 m": { ...dense, [radius]: 500 },
    "that, and radius 800 m": { ...dense, [radius]: 800 },
    "radius 800 m, bias 30 dB": { [radius]: 800, "small.biasDb": 30 },
    "that, without forced association": { [radius]: 800, "small.biasDb": 30, [FORCED]: false },
  };
  const muted = [["Muted network", "nearest-hole", "thesis"]];
  for (const [name, set] of Object.entries(changes))
    muted.push([name, ...(await mutedErrors(set))]);
  printTable("Largest error in coverage, -10 to 20 dB", muted);

  const loads = [
    ["Network", "Median rate", "5th percentile"],
    ["small cells alone", ...(await loadErrors(UNIFORM, { "macro.densityPerKm2": 0 }))],
    ["the thesis's", ...(await loadErrors(UNIFORM, {}))],
    ["with a bias of 10 dB", ...(await loadErrors(UNIFORM, { "small.biasDb": 10 }))],
    ["muted", ...(await loadErrors(MUTED, {}))],
  ];
  printTable("Error of the load model", loads);
}
