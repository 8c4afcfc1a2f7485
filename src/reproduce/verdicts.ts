// Computes each reading of a claim, and says how near the quoted number it comes.
import type { ClaimRow } from "../commands/reproduce.js";
import type { Claim, Reading } from "./claims.js";
import type { Measured, Probe, Prober } from "./probes.js";
import { USUAL } from "./setup.js";

type Method = Probe["method"];

const HOLDS = 0.05;
const CLOSE = 0.2;

export function verdictOf(quoted: number, computed: number): ClaimRow["verdict"] {
  const decimals = String(quoted).split(".")[1]?.length ?? 0;
  const miss = Math.abs(computed / quoted - 1);
  if (miss <= HOLDS || Number(computed.toFixed(decimals)) === quoted) return "holds";
  return miss <= CLOSE ? "close" : "fails";
}

function probesOfReading(claim: Claim, reading: Reading, methods: Method[]): Probe[] {
  const { against, approximation } = reading;
  return (against ? [{}, against] : [{}]).map((changes) => {
    const setup = { ...USUAL, ...claim.setup, ...changes };
    // Only a simulation gives the true muted process. The formula is exact for the others.
    const best = setup.muted ? "simulate" : "analytic";
    const method = approximation ? "analytic" : methods.includes(best) ? best : methods[0];
    return { setup, quantity: claim.quantity, method, approximation };
  });
}

export function probesOfClaim(claim: Claim, methods: Method[]): Probe[] {
  return claim.readings.flatMap((reading) => probesOfReading(claim, reading, methods));
}

/** Two simulations' errors are added as if independent, though they share their random numbers. */
function compared([own, other]: Measured[], reading: Reading): [number | null, number | null] {
  if (!other) return [own.value, own.standardError ?? null];
  const [top, bottom] = reading.base === "own" ? [other, own] : [own, other];
  const base = reading.base === "all" ? 1 : bottom.value;
  if (own.value === null || other.value === null || !base) return [null, null];
  const change = (own.value - other.value) / base;
  const ratio = reading.base === "all" ? 1 : top.value! / base;
  const error =
    top.standardError === null || bottom.standardError === null
      ? null
      : Math.hypot(top.standardError ?? 0, ratio * (bottom.standardError ?? 0)) / base;
  return [reading.isLoss ? -change : change, error];
}

export async function judge(claim: Claim, methods: Method[], prober: Prober): Promise<ClaimRow[]> {
  const rows: ClaimRow[] = [];
  for (const reading of claim.readings) {
    const measured = await prober.measure(probesOfReading(claim, reading, methods));
    const [value, error] = compared(measured, reading);
    // The claim's own network is never the more exactly known of the two.
    const { source } = measured[0];
    rows.push({
      figure: claim.figure,
      claim: claim.text,
      reading: reading.label ?? "",
      thesisPercent: claim.thesisPercent,
      computedPercent: value === null ? null : 100 * value,
      verdict: value === null ? null : verdictOf(claim.thesisPercent, 100 * value),
      ...source,
      ...(source.method === "simulate" && { standardError: error === null ? null : 100 * error }),
    });
  }
  return rows;
}
