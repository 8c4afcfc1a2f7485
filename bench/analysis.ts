import { pythonPeer } from "./peer.js";
import { agree, atLeast, atMost, digits, duration, heading, largestGap, row } from "./report.js";
import { fastest, warmUp } from "./timing.js";
import { analyse, MUTED, SHADOWED, THRESHOLDS_DB } from "./work.js";

interface Contender {
  label: string;
  run(): Promise<number[]>;
  target?: number;
  stop?(): void;
}

function scipy(label: string, file: string, target?: number): Contender[] {
  const peer = pythonPeer(file, "scipy", THRESHOLDS_DB);
  return peer ? [{ label, target, run: () => peer.ask(0, 0), stop: peer.stop }] : [];
}

async function benchPeers(): Promise<void> {
  heading("Analysis to 1e-9, 31 thresholds", ["Contender", "A curve", "hetcov's lead"]);
  const contenders: Contender[] = [
    { label: "hetcov", run: () => analyse() },
    ...scipy("SciPy, one set of nodes for all tiers", "shared_nodes.py"),
    ...scipy("SciPy, 20 Gauss–Legendre nodes a panel", "gauss.py", 25),
    { label: "JavaScript backend", run: () => analyse({ backend: "js" }), target: 2 },
  ];
  try {
    const exact = await analyse();
    for (const { label, run } of contenders.slice(1)) {
      agree(label, largestGap(await run(), exact), 1e-9);
    }
    await warmUp(analyse);
    const seconds = await fastest(contenders.map(({ run }) => run));
    for (const [i, { label, target }] of contenders.entries()) {
      const lead = seconds[i] / seconds[0];
      const figure = i > 0 ? `${digits(lead)}×` : "";
      row(label, duration(seconds[i]), target ? atLeast(lead, target) : figure);
    }
  } finally {
    for (const { stop } of contenders) stop?.();
  }
}

async function benchNetworks(): Promise<void> {
  heading("Analysis of other networks, 31 thresholds", [
    "Network",
    "A curve",
    "Over the plain one",
  ]);
  await warmUp(() => analyse({}, SHADOWED), 30);
  const [plain, shadowed, muted] = await fastest(
    [undefined, SHADOWED, MUTED].map((scenario) => () => analyse({}, scenario)),
  );
  row("8 dB of shadowing", duration(shadowed), atMost(shadowed / plain, 15));
  row("muted, by the nearest hole", duration(muted), `${digits(muted / plain)}×`);
}

export async function benchAnalysis(): Promise<void> {
  await benchPeers();
  await benchNetworks();
}
