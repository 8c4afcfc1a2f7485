// Looks for the best set of new sites. Few sets are all tried. Otherwise it adds sites greedily,
// tries every set from a short list of good spots, and then moves one site at a time.
import type { Session } from "../../run/session.js";
import type { Estimate, Spot } from "./estimate.js";

export interface Plan {
  spots: Spot[];
  coverage: number;
}

/** Where sites may go besides the candidates, which are then a grid of this step. */
export interface Freedom {
  stepM: number;
  allows(spot: Spot): boolean;
}

/** Up to this many sets are all tried. */
const MOST_SETS = 1000;
/** Of the spots that look best nearby, so many are judged on the whole area. */
const CONTENDERS = 6;
/** Sites are moved again only in plans of up to this many. */
const MOST_REVISED = 12;
/**
 * The sets from a short list, and how often the step by which a free site moves is halved. Where the
 * estimate rests on draws, a closer search would only follow its noise.
 */
const EFFORT = { exact: { sets: 250, halvings: 5 }, drawn: { sets: 40, halvings: 2 } };

function setCount(from: number, size: number): number {
  let count = 1;
  for (let i = 0; i < size; i++) count = (count * (from - i)) / (i + 1);
  return count;
}

function setsOf<T>(items: T[], size: number): T[][] {
  if (size === 0) return [[]];
  return items
    .slice(0, items.length - size + 1)
    .flatMap((item, i) => setsOf(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

const better = (a: Plan, b: Plan): number => b.coverage - a.coverage;

export class Search {
  /** What each candidate last seemed to add. */
  private readonly gains = new Map<Spot, number>();
  /** Every plan of the full size that has been judged. */
  private readonly plans = new Map<string, Plan>();

  /** `advance` hears parts of the search, which add up to about 1. */
  constructor(
    private readonly session: Session,
    private readonly estimate: Estimate,
    private readonly candidates: Spot[],
    private readonly count: number,
    private readonly advance: (part: number) => void,
    private readonly freedom?: Freedom,
  ) {}

  private get effort(): typeof EFFORT.exact {
    return this.estimate.isDrawn ? EFFORT.drawn : EFFORT.exact;
  }

  get isExhaustive(): boolean {
    return !this.freedom && setCount(this.candidates.length, this.count) <= MOST_SETS;
  }

  /** The plans that were judged, the best first. */
  async run(): Promise<Plan[]> {
    if (this.isExhaustive) await this.best(setsOf(this.candidates, this.count), 1);
    else {
      await this.screen([], this.candidates, 0.3);
      const shortList = this.spreadOut();
      let plan: Plan = { spots: [], coverage: 0 };
      while (plan.spots.length < this.count) plan = await this.extend(plan.spots, 0.3 / this.count);
      if (this.count > 1 && this.count <= MOST_REVISED) {
        const pool = [...new Set([...plan.spots, ...shortList])];
        while (setCount(pool.length, this.count) > this.effort.sets) pool.pop();
        await this.revise(await this.best(setsOf(pool, this.count), 0.1));
      }
    }
    return [...this.plans.values()].sort(better);
  }

  /** A plan's sites, each next the one that adds most. */
  async inOrder(spots: Spot[]): Promise<Spot[]> {
    if (spots.length > MOST_REVISED) return spots;
    let ordered: Spot[] = [];
    while (ordered.length < spots.length) {
      const rest = spots.filter((spot) => !ordered.includes(spot));
      ordered = (await this.best(rest.map((spot) => [...ordered, spot]))).spots;
    }
    return ordered;
  }

  private async best(sets: Spot[][], share: number = 0): Promise<Plan> {
    const plans: Plan[] = [];
    await this.session.inOrder(
      sets.length,
      (i) => this.estimate.coverage(sets[i]),
      (coverage, i) => {
        plans.push({ spots: sets[i], coverage });
        const key = sets[i]
          .map(({ x, y }) => `${x},${y}`)
          .sort()
          .join();
        if (sets[i].length === this.count) this.plans.set(key, plans[i]);
        this.advance(share / sets.length);
      },
    );
    return plans.sort(better)[0];
  }

  private screen(spots: Spot[], candidates: Spot[], share: number = 0): Promise<void> {
    return this.session.inOrder(
      candidates.length,
      (i) => this.estimate.localGain(spots, candidates[i]),
      (gain, i) => {
        this.gains.set(candidates[i], gain);
        this.advance(share / candidates.length);
      },
    );
  }

  private ranked(taken: Spot[] = []): Spot[] {
    return this.candidates
      .filter((spot) => !taken.includes(spot))
      .sort((a, b) => this.gains.get(b)! - this.gains.get(a)!);
  }

  /** The candidates by their gain alone, without those that are next to a better one. */
  private spreadOut(): Spot[] {
    const apart = 1.5 * (this.freedom?.stepM ?? 0);
    const kept: Spot[] = [];
    for (const spot of this.ranked().slice(0, 200))
      if (kept.every(({ x, y }) => Math.hypot(x - spot.x, y - spot.y) > apart)) kept.push(spot);
    return kept.slice(0, 24);
  }

  /** With one more site. A site changes only the gains near it, so only the leaders' are renewed. */
  private async extend(spots: Spot[], share: number): Promise<Plan> {
    const renewed = new Set<Spot>();
    for (;;) {
      const leaders = this.ranked(spots).slice(0, CONTENDERS);
      const stale = leaders.filter((spot) => !renewed.has(spot));
      if (stale.length === 0) {
        const plan = await this.best(
          leaders.map((spot) => [...spots, spot]),
          share,
        );
        return this.polish(plan);
      }
      await this.screen(spots, stale);
      for (const spot of stale) renewed.add(spot);
    }
  }

  /** Moves a plan's last site in ever smaller steps, if it is free to go anywhere. */
  private async polish(plan: Plan): Promise<Plan> {
    if (!this.freedom) return plan;
    const others = plan.spots.slice(0, -1);
    for (let step = this.freedom.stepM / 2, halvings = 0; halvings < this.effort.halvings;) {
      const { x, y } = plan.spots.at(-1)!;
      const moves = [
        [step, 0],
        [-step, 0],
        [0, step],
        [0, -step],
      ]
        .map(([east, north]) => ({ x: x + east, y: y + north }))
        .filter(this.freedom.allows);
      const moved = await this.best(moves.map((spot) => [...others, spot]));
      if (moved?.coverage > plan.coverage) plan = moved;
      else [step, halvings] = [step / 2, halvings + 1];
    }
    return plan;
  }

  /** Takes each site out in turn, and puts it back where it does most good. */
  private async revise(plan: Plan): Promise<void> {
    const turns = 2 * this.count;
    for (let turn = 0; turn < turns; turn++) {
      const [first, ...others] = plan.spots;
      // The gains near the site that was taken out have risen.
      const nearby = this.candidates
        .toSorted(
          (a, b) =>
            Math.hypot(a.x - first.x, a.y - first.y) - Math.hypot(b.x - first.x, b.y - first.y),
        )
        .slice(0, 4 * CONTENDERS);
      await this.screen(
        others,
        nearby.filter((spot) => !others.includes(spot)),
      );
      const kept = await this.polish({ spots: [...others, first], coverage: plan.coverage });
      [plan] = [kept, await this.extend(others, 0.3 / turns)].sort(better);
    }
  }
}
