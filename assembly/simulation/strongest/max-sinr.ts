// Coverage under max-SINR. With its fading folded into each level, all stations are one Poisson
// process. Given the second strongest at the count n, the strongest is uniform on (0, n) in count,
// so the chance that it is above a power y is min(1, count(y)/n).
import { classesOf, joinAlike } from "../../levels/classes";
import { Density } from "../../levels/density";
import { LevelProcess } from "../../levels/process";
import { FadingScatter, ScatteredDensity } from "../../levels/scatter";
import { SuperposedDensity } from "../../levels/superposition";
import { F32 } from "../../math/f32";
import { Lookup } from "../../math/lookup";
import { Job } from "../../model/job";
import { reportProgress } from "../../model/progress";
import { LATTICE_DIMENSIONS } from "../../random/lattice";
import { Random } from "../../random/random";
import { Simulator } from "../simulator";
import { Block, lanes } from "./block";
import { ChanceSum } from "./chance-sum";
import { Interference } from "./interference";
import { GREATEST_LEAD, LEADING, Stream } from "./stream";
import { RankTables, TOLERANCE, typicalRank } from "./tables";

function fadedProcess(job: Job): LevelProcess {
  const classes = joinAlike(job, classesOf(job, TOLERANCE), true);
  const parts: Density[] = [];
  for (let c = 0; c < classes.length; c++) {
    const members = classes[c];
    const fading = members.fading;
    if (fading.figure < Infinity) {
      const scatter = new FadingScatter(fading.tabulate(), 1 / sqrt(fading.figure));
      members.replace(new ScatteredDensity(members.tabulate(TOLERANCE), scatter));
    }
    parts.push(members.density);
  }
  return new LevelProcess(new SuperposedDensity(parts), TOLERANCE);
}

/** A sum of two Exp(1) draws from one, so that it takes one dimension: n - ln(1 + n) = draw. */
@final
class SecondCount extends Lookup {
  protected exact(key: f64): f64 {
    const draw = Lookup.floatOf(key);
    // From above, Newton's steps fall to the root, and six reach it to the last digit.
    let count = draw + sqrt(2 * draw);
    for (let i = 0; i < 6; i++) count -= ((count - Math.log1p(count) - draw) * (1 + count)) / count;
    return count;
  }
}

@final
export class MaxSinrSimulator extends Simulator {
  private block!: Block;
  private interference!: Interference;
  private tables!: RankTables;
  private stream!: Stream;
  private secondCount: Lookup = new SecondCount(0, 1e-6);
  private noiseRank: f64;
  /** Of the second strongest: its count, and minus its rank. Gains are relative to it. */
  private counts: usize = lanes();
  private leads: usize;
  /** The gain of the weakest station that has to be above the threshold. */
  private weakest: usize = lanes();
  private bounds: usize = lanes();

  constructor(job: Job, random: Random) {
    super(job, random);
    const block = new Block(random, this.lattice);
    const process = fadedProcess(job);
    const origin = typicalRank([process]);
    const tables = new RankTables(process, origin);
    const leads = lanes();
    this.block = block;
    this.tables = tables;
    this.leads = leads;
    this.noiseRank = (Math.log(job.noise) + process.loss.bias - origin) * Math.LOG2E;
    this.stream = new Stream(block, tables, leads, 1, 1, null);
    this.interference = new Interference(block);
    this.interference.add(this.stream);
    for (let k = 1; k < min(LEADING, LATTICE_DIMENSIONS); k++) this.stream.dimensions[2 * k] = k;
  }

  protected run(trials: i32): void {
    const block = this.block;
    const stream = this.stream;
    this.interference.reset();
    this.sums[0] = trials;
    for (let trial = 0; trial < trials; trial += block.trials) {
      reportProgress(<f64>trial / trials);
      block.moveTo(trial, trials);
      this.drawSecond();
      while (stream.drawn < this.job.atLeast - 1) stream.drawNext(this.interference.total);
      memory.copy(this.weakest, stream.gains, block.bytes);
      this.interference.complete();
      for (let t = 0; t < this.job.thresholds.length; t++)
        this.sums[1 + t] += this.covered(this.job.thresholds[t]);
    }
  }

  private drawSecond(): void {
    const stream = this.stream;
    const total = this.interference.total;
    this.block.exponentials(0, this.counts);
    for (let at: usize = 0, end = this.block.bytes; at < end; at += 16) {
      const count = this.secondCount.at(v128.load(this.counts + at));
      const lead = f32x4.neg(this.tables.rank.at(count));
      v128.store(this.counts + at, count);
      v128.store(stream.counts + at, count);
      v128.store(this.leads + at, lead);
      v128.store(
        total + at,
        F32.exp2(f32x4.pmin(f32x4.add(F32.of(this.noiseRank), lead), F32.of(GREATEST_LEAD))),
      );
    }
    stream.drawn = 0;
    stream.hear();
    stream.addTo(total);
  }

  /**
   * With I all but the strongest, and the noise: the strongest covers if it is above τ·I. A weaker
   * one of gain g covers if the strongest is below g·(1 + 1/τ) - I.
   */
  private covered(threshold: f64): f64 {
    const isAlone = this.job.atLeast == 1;
    const ofRest = F32.of(isAlone ? threshold : -1);
    const ofWeakest = F32.of(isAlone ? 0 : 1 + 1 / threshold);
    const total = this.interference.total;
    const bounds = this.bounds;
    const end = this.block.bytes;
    for (let at: usize = 0; at < end; at += 16) {
      const bound = F32.mulAdd(
        ofRest,
        v128.load(total + at),
        f32x4.mul(ofWeakest, v128.load(this.weakest + at)),
      );
      // The strongest is above 1 in any case. A half leaves room for the tables' errors.
      const held = f32x4.pmin(f32x4.pmax(bound, f32x4.splat(0.5)), F32.of(1e38));
      v128.store(bounds + at, f32x4.sub(F32.log2(held), v128.load(this.leads + at)));
    }
    // Lanes past the last trial get a count of 0.
    v128.store(bounds + 4 * this.block.trials, f32x4.splat(Infinity));
    let sum = i32x4.splat(0);
    for (let at: usize = 0; at < end; at += 16) {
      sum = ChanceSum.add(
        sum,
        f32x4.div(this.tables.count(v128.load(bounds + at)), v128.load(this.counts + at)),
      );
    }
    return isAlone ? ChanceSum.total(sum) : this.block.trials - ChanceSum.total(sum);
  }
}
