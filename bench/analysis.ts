import { pythonPeer } from "./peer.js";
import { agree, atLeast, duration, heading, largestGap, row } from "./report.js";
import { fastest } from "./timing.js";
import { analyse, THRESHOLDS_DB } from "./work.js";

export async function benchAnalysis(): Promise<void> {
  heading("Analysis to 1e-9", ["Contender", "A point", "hetcov's lead"]);
  const scipy = pythonPeer("quadrature.py", "scipy", THRESHOLDS_DB);
  const contenders = [
    { label: "hetcov", run: () => analyse(), target: 0 },
    { label: "JavaScript backend, analysis", run: () => analyse({ backend: "js" }), target: 2 },
    ...(scipy
      ? [{ label: "SciPy quad over hyp2f1", run: () => scipy.ask(0, 0), target: 200 }]
      : []),
  ];
  try {
    const exact = await analyse();
    for (const { label, run } of contenders.slice(1)) {
      agree(label, largestGap(await run(), exact), 1e-9);
    }
    const seconds = await fastest(contenders.map(({ run }) => run));
    for (const [i, { label, target }] of contenders.entries()) {
      const detail = duration(seconds[i] / THRESHOLDS_DB.length);
      row(label, detail, i > 0 ? atLeast(seconds[i] / seconds[0], target) : "");
    }
  } finally {
    scipy?.stop();
  }
}
