// Coverage and association for Poisson tiers with any channel, without positions. The k-th
// strongest station of a class is where the mean count of stronger ones is a sum of k Exp(1) draws.
import { classesOf, joinAlike } from "../../levels/classes";
import { F32 } from "../../math/f32";
import { Floats } from "../../math/floats";
import { Job } from "../../model/job";
import { reportProgress } from "../../model/progress";
import { LATTICE_DIMENSIONS } from "../../random/lattice";
import { Random } from "../../random/random";
import { Simulator } from "../simulator";
import { Block, lanes, VECTORS } from "./block";
import { Interference } from "./interference";
import { Source } from "./source";
import { GREATEST_LEAD, LEADING } from "./stream";
import { tabulateAll, TOLERANCE, typicalRank } from "./tables";

/** The blocks of a trial run, which finds the draws that matter most. */
const PILOT_BLOCKS = 4;

@final
export class StrongestFirstSimulator extends Simulator {
  private sources: Source[] = [];
  private block!: Block;
  private interference!: Interference;
  /** The server's rank and class. */
  private ranks: usize = lanes();
  private servers: usize = lanes();
  /** For each class, the rank of one of its stations that is as strong as its noise. */
  private noiseRanks: Floats = new Floats();

  constructor(job: Job, random: Random) {
    super(job, random);
    const block = new Block(random, this.lattice);
    this.block = block;
    this.interference = new Interference(block);
    const classes = joinAlike(job, classesOf(job, TOLERANCE), true);
    const processes = tabulateAll(classes);
    const origin = typicalRank(processes);
    this.noiseRanks.reserve(classes.length);
    for (let c = 0; c < classes.length; c++) {
      const source = new Source(block, c, classes[c], processes[c], origin);
      source.join(job, classes, this.sums);
      this.sources.push(source);
      for (let s = 0; s < source.streams.length; s++) this.interference.add(source.streams[s]);
      const noise = Math.log(job.noiseOf(classes[c].tier)) + classes[c].link.loss.bias - origin;
      this.noiseRanks.set(c, <f32>(noise * Math.LOG2E));
    }
    this.shareLattice();
  }

  protected run(trials: i32): void {
    const sources = this.sources;
    const block = this.block;
    this.interference.reset();
    for (let trial = 0; trial < trials; trial += block.trials) {
      reportProgress(<f64>trial / trials);
      block.moveTo(trial, trials);
      this.associate();
      if (this.job.thresholds.length > 0) {
        this.startInterference();
        this.interference.complete();
      }
      for (let at: usize = 0, end = (<usize>block.trials) << 2; at < end; at += 4) {
        sources[load<i32>(this.servers + at)].take(at, load<f32>(this.interference.total + at));
      }
    }
    for (let c = 0; c < sources.length; c++) {
      for (let slope = 0; slope < sources[c].served.length; slope++)
        sources[c].served[slope].flush();
    }
  }

  private associate(): void {
    for (let at: usize = 0; at < this.block.bytes; at += 16)
      v128.store(this.ranks + at, f32x4.splat(-Infinity));
    for (let c = 0; c < this.sources.length; c++) this.sources[c].compete(this.ranks, this.servers);
  }

  private startInterference(): void {
    const total = this.interference.total;
    const end = this.block.bytes;
    for (let at: usize = 0; at < end; at += 4) {
      store<f32>(
        total + at,
        this.noiseRanks.get(load<i32>(this.servers + at)) - load<f32>(this.ranks + at),
      );
    }
    for (let at: usize = 0; at < end; at += 16) {
      v128.store(total + at, F32.exp2(f32x4.pmin(v128.load(total + at), F32.of(GREATEST_LEAD))));
    }
    for (let c = 0; c < this.sources.length; c++) {
      this.sources[c].startStreams(this.ranks, this.servers, this.sources.length == 1, total);
    }
  }

  /** Gives the lattice's dimensions to the candidates to serve, then to the weightiest interferers. */
  private shareLattice(): void {
    const streams = this.interference.streams;
    const weights = this.weighStations();
    let next = 0;
    for (; next < min(this.sources.length, LATTICE_DIMENSIONS / 2); next++)
      this.sources[next].dimension = next;
    for (; next < LATTICE_DIMENSIONS && weights.length > 0; next++) {
      let best = 0;
      for (let i = 1; i < weights.length; i++) if (weights[i] > weights[best]) best = i;
      if (weights[best] <= 0) break;
      weights[best] = 0;
      streams[best / (2 * LEADING)].dimensions[best % (2 * LEADING)] = next;
    }
  }

  /** How much each leading station varies the outcome, laid out as the streams' `dimensions`. */
  private weighStations(): Float64Array {
    const streams = this.interference.streams;
    const thresholds = this.job.thresholds;
    const weights = new Float64Array(thresholds.length > 0 ? 2 * LEADING * streams.length : 0);
    // The weights only steer the lattice, so any fixed seed will do.
    this.random.seed(0, 0, 0);
    for (let i = 0; i < PILOT_BLOCKS && weights.length > 0; i++) {
      this.block.moveTo(0, 4 * VECTORS);
      this.associate();
      this.startInterference();
      for (let s = 0; s < streams.length; s++) {
        const stream = streams[s];
        for (let k = 0; k < LEADING; k++) {
          const isNew = stream.drawn == k;
          if (isNew) stream.drawNext(this.interference.total);
          const weight = this.spreadOfOutage(stream.gains, thresholds[thresholds.length >> 1]);
          // A gap also moves all the stations after it.
          if (isNew) weights[2 * (s * LEADING + k)] += 3 * weight;
          weights[2 * (s * LEADING + k) + 1] += weight * (stream.fadingMoment(2) - 1);
        }
      }
    }
    return weights;
  }

  /** The mean square of x/(1 + x), the outage that one station alone would cause. */
  private spreadOfOutage(gains: usize, threshold: f64): f64 {
    let sum = 0.0;
    for (let at: usize = 0; at < this.block.bytes; at += 4) {
      const x = threshold * <f64>load<f32>(gains + at);
      sum += (x / (1 + x)) ** 2;
    }
    return sum;
  }
}
