// The UMa calibration of TR 38.901: 19 percentiles of the SINR, against NumPy.
import { readFileSync } from "node:fs";
import { percentiles, type PercentilesOptions, type PercentilesRow } from "hetcov";
import { parse } from "yaml";
import { pythonPeer } from "./peer.js";
import { agree, atLeast, digits, duration, heading, row } from "./report.js";
import { fastest } from "./timing.js";
import { ALLOWED_ERRORS, pathOf } from "./work.js";

const USERS = 2 ** 20;
/** The slower contenders take a part of those. */
const FEWER = USERS / 4;

export async function benchCalibration(): Promise<void> {
  const scenario = parse(readFileSync(pathOf("examples/3gpp-uma.yaml"), "utf8"));
  const run = async (options: PercentilesOptions): Promise<PercentilesRow[]> =>
    (await percentiles(scenario, { threads: 1, ...options })).rows;
  const runFast = () => run({ trials: USERS });
  const runPlain = () => run({ trials: FEWER, estimator: "count" });
  const peer = pythonPeer("uma.py", "numpy", []);
  if (!peer) return;
  const runPeer = () => peer.ask(FEWER, 1);

  const [fast, plain, theirs] = [await runFast(), await runPlain(), await runPeer()];
  for (const [i, { valueDb, standardError }] of fast.entries()) {
    // The peer draws independent users, as the counting estimator does, so they have one error.
    const allowed = ALLOWED_ERRORS * Math.hypot(standardError!, plain[i].standardError!);
    agree("UMa, link by link", Math.abs(plain[i].valueDb! - valueDb!), allowed);
    agree("UMa in NumPy", Math.abs(theirs[i] - valueDb!), allowed);
  }
  const times = await fastest([runFast, runPlain, runPeer]);
  peer.stop();

  const [ours, counting, numpy] = times.map((time, i) => time / (i === 0 ? USERS : FEWER));
  const variance = (rows: PercentilesRow[]): number =>
    rows.reduce((sum, { standardError, trials }) => sum + standardError! ** 2 * trials!, 0);
  const worth = variance(plain) / variance(fast);
  heading("The UMa calibration, 19 percentiles of SINR", ["Contender", "A user", "hetcov's lead"]);
  row("hetcov", duration(ours));
  row("hetcov --estimator count", duration(counting), `${digits(counting / ours)}×`);
  row("NumPy in float32", duration(numpy), atLeast(numpy / ours, 8));
  row("NumPy, to the same standard error", "", `${digits((worth * numpy) / ours)}×`);
}
