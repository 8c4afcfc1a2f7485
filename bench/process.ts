import { spawnSync } from "node:child_process";

const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...others } = process.env;
/** Less what slows every start of Node, which would flatter a ratio of two starts. */
export const PLAIN_ENV = others;

// On Linux a child's maxRSS starts from the size of its parent, so /proc is asked there.
const REPORT_PEAK = `
  import { existsSync, readFileSync, writeSync } from "node:fs";
  process.on("exit", () => {
    const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
    writeSync(3, String(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
  });`;

/** Runs Node in a process of its own, so that the peak of memory is that of the work alone. */
export function measureNode(args: string[]): { stdout: string; seconds: number; peakMb: number } {
  const preload = `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, [preload, ...args], {
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed:\n${stderr}`);
  return { stdout, seconds, peakMb: (parseInt(output[3]!) * 1024) / 1e6 };
}
