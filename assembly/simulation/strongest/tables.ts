// What the strongest-first simulators look up. A rank here is a logarithm to base 2, less that of
// a typical server, and a count is the mean number of a class's stations above some rank.
import { fadingsOf } from "../../channel/fading";
import { StationClass } from "../../levels/classes";
import { FadingLaw } from "../../levels/fading";
import { MOMENTS } from "../../levels/piece";
import { LevelProcess } from "../../levels/process";
import { F32 } from "../../math/f32";
import { pairs } from "../../math/f64";
import { CELL_BITS, Lookup } from "../../math/lookup";
import { FadingKind } from "../../model/tier";

/** The misfit allowed to a density: float32 would not see less. */
export const TOLERANCE: f64 = 1e-9;
/** Ranks are held within ± this. A station that does not exist has the lowest. */
export const FARTHEST: f64 = 500;
/** Four cells to a unit of rank let the keys span all ranks. */
const KEYS_PER_RANK: f64 = 4.0 * <f64>(1 << CELL_BITS);
const MIDDLE_KEY = 1 << 30;

/** The rank of the station at a count, or for k from 1 that of (Σ power^k)^(1/k) beyond it. */
@final
class RankAtCount extends Lookup {
  private moments: Float64Array = pairs(MOMENTS);

  constructor(
    private process: LevelProcess,
    private origin: f64,
    private k: i32,
  ) {
    // Each higher moment is a smaller correction. The cubics' errors also average out.
    super(k < 2 ? 3e-5 : k == 2 ? 3e-3 : 5e-2, 0);
  }

  protected exact(key: f64): f64 {
    const process = this.process;
    const v = process.reachOf(Lookup.floatOf(key));
    if (v == Infinity) return -FARTHEST;
    let level = process.loss.levelAt(v);
    if (this.k > 0) {
      process.momentsBeyond(v, level, this.moments);
      level += Math.log(max(0, this.moments[this.k - 1])) / this.k;
    }
    return max(-FARTHEST, min(FARTHEST, (level + process.loss.bias - this.origin) * Math.LOG2E));
  }
}

@final
class CountAtRank extends Lookup {
  constructor(
    private process: LevelProcess,
    private origin: f64,
  ) {
    super(1e-7, 3e-6);
  }

  protected exact(key: f64): f64 {
    const rank = this.origin + ((key - MIDDLE_KEY) / KEYS_PER_RANK) * Math.LN2;
    return min(1e30, this.process.countAt(this.process.loss.match(rank, 0, 0)));
  }
}

/** A class's ranks and counts, each by the other. */
@final
export class RankTables {
  rank: Lookup;
  /** For k from 1 to 4. */
  moments: Lookup[] = [];
  private counts: Lookup;

  /** `origin` is the rank of a typical server, as a natural logarithm. */
  constructor(process: LevelProcess, origin: f64) {
    this.rank = new RankAtCount(process, origin, 0);
    this.counts = new CountAtRank(process, origin);
    for (let k = 1; k <= 4; k++) this.moments.push(new RankAtCount(process, origin, k));
  }

  @inline count(rank: v128): v128 {
    const held = f32x4.pmax(f32x4.pmin(rank, F32.of(FARTHEST)), F32.of(-FARTHEST));
    const keys = i32x4.trunc_sat_f32x4_s(f32x4.mul(held, F32.of(KEYS_PER_RANK)));
    return this.counts.at(i32x4.add(keys, i32x4.splat(MIDDLE_KEY)));
  }
}

export function tabulateAll(classes: StationClass[]): LevelProcess[] {
  return classes.map<LevelProcess>((members: StationClass): LevelProcess =>
    members.tabulate(TOLERANCE),
  );
}

/** The greatest rank at which some class has one station on average. */
export function typicalRank(processes: LevelProcess[]): f64 {
  let rank = -Infinity;
  for (let j = 0; j < processes.length; j++) {
    const loss = processes[j].loss;
    const v = processes[j].reachOf(1);
    if (v < Infinity) rank = max(rank, loss.levelAt(v) + loss.bias);
  }
  return rank;
}

/** P(h > z), by z. */
@final
export class FadingTail extends Lookup {
  private process: LevelProcess | null;

  constructor(law: FadingLaw) {
    super(2e-6, 0);
    this.process = law.figure < Infinity ? law.tabulate() : null;
  }

  protected exact(key: f64): f64 {
    const z = Lookup.floatOf(key);
    const process = this.process;
    return process ? process.countAt(-Math.log(z)) / process.countAt(Infinity) : <f64>(z < 1);
  }
}

/** A draw of h from an Exp(1) draw: the z with P(h > z) = e^-draw. */
@final
export class FadingDraw extends Lookup {
  /** Then the draw is h already. */
  isRayleigh: bool;
  /** E[h^k], for k up to 4. */
  moments: f64[] = [1];
  private process: LevelProcess;

  constructor(members: StationClass) {
    super(1e-6, 2e-5);
    this.isRayleigh = members.link.fading == FadingKind.Rayleigh;
    this.process = members.fading.tabulate();
    const fading = fadingsOf([members.link])[0];
    for (let k = 1, factorial = 1; k <= 4; factorial *= ++k)
      this.moments.push(factorial * fading.moment(k));
  }

  protected exact(key: f64): f64 {
    const process = this.process;
    return Math.exp(-process.reachOf(process.countAt(Infinity) * Math.exp(-Lookup.floatOf(key))));
  }
}
