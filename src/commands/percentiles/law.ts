// A distribution that is known at the values tried so far, and the search for its percentiles.
import type { Estimate } from "../../run/tally.js";

/** The share of users at or below a value, and that share's error. */
interface Point {
  db: number;
  share: number;
  error: number;
}

/** A bracket this narrow holds a step of the law, such as a power that all users have. */
const NARROWEST_DB = 1e-6;
/** Each round halves a bracket at the least. */
const MOST_ROUNDS = 30;

export class Law {
  /** In rising order. */
  private points: Point[] = [];

  constructor(private readonly sharesAt: (valuesDb: number[]) => Promise<Estimate[]>) {}

  async add(valuesDb: number[]): Promise<void> {
    const known = new Set(this.points.map(({ db }) => db));
    const fresh = [...new Set(valuesDb)].filter((db) => !known.has(db));
    if (fresh.length === 0) return;
    const shares = await this.sharesAt(fresh);
    const points = shares.map(({ value, error }, i) => ({
      db: fresh[i],
      share: value!,
      error: error!,
    }));
    this.points = [...this.points, ...points].sort((a, b) => a.db - b.db);
  }

  /** The place of the first point at which the law has reached a share. 0 or -1 if it is outside. */
  private reaching(share: number): number {
    return this.points.findIndex((point) => point.share >= share);
  }

  /** The two points about a share. */
  bracket(share: number): [Point, Point] | undefined {
    const i = this.reaching(share);
    return i > 0 ? [this.points[i - 1], this.points[i]] : undefined;
  }

  /** Adds points until one is within `tolerance` of each share, or the law steps over it. */
  async narrow(shares: number[], tolerance: (share: number) => number): Promise<void> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const wanted = shares.flatMap((share) => {
        const [low, high] = this.bracket(share) ?? [];
        if (!low || !high || high.db - low.db < NARROWEST_DB) return [];
        if (Math.min(share - low.share, high.share - share) <= tolerance(share)) return [];
        // The chord's root, the middle, and the root's mirror image, which closes the far side.
        const root = between(low, high, share);
        const mirror = 2 * root - (root - low.db < high.db - root ? low.db : high.db);
        return [root, (low.db + high.db) / 2, mirror];
      });
      if (wanted.length === 0) return;
      await this.add(wanted);
    }
  }

  /** The value at a share. Its error holds the share's, and what the interpolation may miss. */
  percentile(share: number): Estimate {
    const [low, high] = this.bracket(share) ?? [];
    if (!low || !high) return { value: null, error: null };
    const value = between(low, high, share);
    const error = Math.max(low.error, high.error);
    // Over several errors, so that the noise of single points hardly bears on the slope.
    const reach = Math.min(5 * error, 0.7 * Math.min(share, 1 - share));
    const about = this.points.filter(
      (point) => point === low || point === high || Math.abs(point.share - share) <= reach,
    );
    const [first, last] = [about[0], about.at(-1)!];
    const slope = (last.share - first.share) / (last.db - first.db);
    const i = this.reaching(share);
    const [third] = [this.points[i - 2], this.points[i + 1]]
      .filter(Boolean)
      .sort((a, b) => Math.abs(a.db - value) - Math.abs(b.db - value));
    const rise = (a: Point, b: Point): number => (b.share - a.share) / (b.db - a.db);
    const curvature = third ? (rise(high, third) - rise(low, high)) / (third.db - low.db) : 0;
    const bend = (curvature * (value - low.db) * (high.db - value)) / rise(low, high);
    const missed = Math.min(Math.abs(bend), high.db - low.db);
    return { value, error: Math.hypot(error / slope, missed, NARROWEST_DB) };
  }
}

function between(low: Point, high: Point, share: number): number {
  return low.db + ((high.db - low.db) * (share - low.share)) / (high.share - low.share);
}
