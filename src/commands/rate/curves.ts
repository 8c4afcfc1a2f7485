// Coverage over all thresholds, from which the formula's rates are read.
import { InputError } from "../../common/errors.js";
import { groupCount } from "../../kernel/job.js";
import { UNKNOWN, type Estimate } from "../../run/tally.js";
import { measureEach, type Case, type Measurement } from "../question.js";
import { cubic, Curve } from "./curve.js";
import { partOf } from "./rates.js";

/** The range of ln τ is widened until the users beyond it are fewer than these. */
const [BELOW, ABOVE] = [1e-3, 3e-7];
const WIDEST = 150;
/** Below this fourth difference a cubic is good to a fortieth of it. */
const ROUGH = 2e-5;

interface Curves {
  /** For each of the job's groups. */
  parts: { share: number; curve: Curve; efficiency: Estimate }[];
  describe: Measurement["describe"];
}

interface Samples {
  /** For each of the job's groups: its share, and its coverage at each ln τ. */
  parts: { share: Estimate; values: number[] }[];
  describe: Measurement["describe"];
}

async function sample(subject: Case, logThresholds: number[]): Promise<Samples> {
  const thresholds = logThresholds.map(Math.exp);
  const job = { ...subject.job, measure: "coverage" as const, cutoffs: [], thresholds };
  const groups = Array.from({ length: groupCount(job) }, (_, i) => partOf(job, i));
  const { results, describe } = await measureEach({ ...subject, job }, groups, (group) => [
    group.share(),
    ...thresholds.map((_, t) => group.mean(t)),
  ]);
  const parts = results.map(([, [share, ...estimates]]) => ({
    share,
    values: estimates.map(({ value }) => value ?? 0),
  }));
  return { parts, describe };
}

/** Samples at even steps through `centre`, over a range of ln τ that holds nearly all users. */
async function span(
  subject: Case,
  centre: number,
  step: number,
): Promise<Samples & { lowest: number; highest: number }> {
  const states = subject.job.tiers.flatMap((tier) => tier.states);
  let lowest = centre - Math.ceil(centre + 20);
  // Coverage falls as τ^(-1/β) in the end, so this range is enough for most networks.
  let highest = 17 * Math.max(...states.flatMap(({ loss }) => loss.betas));
  for (;;) {
    const length = Math.ceil((highest - lowest) / step);
    const samples = await sample(
      subject,
      Array.from({ length }, (_, i) => lowest + i * step),
    );
    const total = (of: (values: number[]) => number): number =>
      samples.parts.reduce((sum, { share, values }) => sum + share.value! * of(values), 0);
    const [below, above] = [total((values) => 1 - values[0]), total((values) => values.at(-1)!)];
    if (below < BELOW && above < ABOVE) return { ...samples, lowest, highest };
    if (Math.max(-lowest, highest) > WIDEST) {
      throw new InputError(
        "The SINR of these users is too extreme for a rate. Check noiseDbm, powerDbm and activity.",
      );
    }
    if (below >= BELOW) lowest -= 30;
    if (above >= ABOVE) highest += 30;
  }
}

/** The coverage at i + t, if its logarithm is nearly a cubic about there, as in both tails. */
function interpolate(values: number[], i: number, t: number): number | undefined {
  const first = Math.max(0, Math.min(i - 2, values.length - 6));
  const logs = values.slice(first, first + 6).map((value) => Math.log(value + 1e-12));
  const [a, b, c, d, e, f] = logs;
  const fourthDifferences = [a - 4 * b + 6 * c - 4 * d + e, b - 4 * c + 6 * d - 4 * e + f];
  if (values[i] * Math.hypot(...fourthDifferences) > ROUGH) return undefined;
  return Math.exp(cubic(b, c, d, e, i + t - first - 2));
}

/** From samples at whole steps of ln τ, each group's coverage at `split` times as many. */
async function refine(
  subject: Case,
  { parts, lowest }: Samples & { lowest: number },
  split: number,
): Promise<number[][]> {
  const places = Array.from({ length: (parts[0].values.length - 1) * split + 1 }, (_, n) => n);
  const fine = parts.map(({ values }) =>
    places.map((n) =>
      n % split
        ? interpolate(values, Math.floor(n / split), (n % split) / split)
        : values[n / split],
    ),
  );
  const rough = places.filter((n) => fine.some((values) => values[n] === undefined));
  const computed = await sample(
    subject,
    rough.map((n) => lowest + n / split),
  );
  for (const [g, { values }] of computed.parts.entries())
    for (const [i, n] of rough.entries()) fine[g][n] = values[i];
  return fine as number[][];
}

/** Each group's coverage over all thresholds. `isFine` asks for curves that can be read anywhere. */
export async function curvesOf(subject: Case, isFine: boolean): Promise<Curves> {
  const { fractionalReuse, tiers } = subject.job;
  const states = tiers.flatMap((tier) => tier.states);
  // Fractional reuse puts a kink at its threshold, and a link without fading its worst at 0 dB.
  const hasKink = fractionalReuse !== null || states.some(({ fading }) => fading === "none");
  const step = fractionalReuse ? 0.125 : hasKink || isFine ? 0.25 : 0.5;
  // Such curves are also the dear ones, so their short steps are taken only where they bend.
  const samples = await span(
    subject,
    Math.log(fractionalReuse?.threshold ?? 1),
    hasKink ? 1 : step,
  );
  const refined = hasKink ? await refine(subject, samples, 1 / step) : undefined;
  const parts = samples.parts.map(({ share, values }, g) => {
    const curve = new Curve(refined?.[g] ?? values, samples.lowest, step);
    const { value, error } = curve.efficiency(hasKink);
    const efficiency = { value, error: error + share.error! * samples.highest + 3e-6 };
    return { share: share.value!, curve, efficiency: values[0] > 0 ? efficiency : UNKNOWN };
  });
  return { parts, describe: samples.describe };
}
