// The radial simulator's estimator where every tier is plain Poisson. Each trial then has the same
// number of stations, so a block of trials can go through each step in one long loop. The steps
// of a single trial wait for each other, and take half as long again.
import { CellSelection } from "../links/cell-selection";
import { PathGain } from "../links/path-gain";
import { Relative } from "../links/relative";
import { Success } from "../links/success";
import { F32 } from "../math/f32";
import { vectors } from "../math/floats";
import { Job } from "../model/job";
import { reportProgress } from "../model/progress";
import { Tier } from "../model/tier";
import { Lattice, MOST_DIMENSIONS, MOST_VECTORS } from "../random/lattice";
import { Random } from "../random/random";
import { Moments } from "./distances/moments";
import { poissonStations } from "./distances/poisson";
import { thinnedIntensity } from "./distances/tail";
import { LaneSums } from "./lane-sums";
import { Simulator } from "./simulator";

const BLOCK = 4 * MOST_VECTORS;

/** One tier in a block of trials. A row is four trials, and has a vector for each station. */
@final
class PoissonRows {
  gain: PathGain;
  moments: Moments;
  stations: i32;
  /** Squared ground distances, nearest first, and their levels. */
  private u: usize;
  private levels: usize;

  constructor(
    public tier: Tier,
    interferes: bool,
  ) {
    const gain = new PathGain(tier);
    const stations = interferes ? poissonStations(tier) : 1;
    this.gain = gain;
    this.moments = new Moments(tier, gain, thinnedIntensity(tier));
    this.stations = stations;
    this.u = vectors(stations * MOST_VECTORS);
    this.levels = vectors(stations * MOST_VECTORS);
  }

  @inline distance(row: i32, station: i32): v128 {
    return v128.load(this.u + 16 * (row * this.stations + station));
  }

  @inline levelsOf(row: i32): usize {
    return this.levels + 16 * row * this.stations;
  }

  /** Takes the lattice's dimensions as Coordinates does: from `first`, in steps of `stride`. */
  draw(rows: i32, lattice: Lattice, random: Random, first: i32, stride: i32): void {
    const u = this.u;
    const stations = this.stations;
    const end = u + 16 * stations * rows;
    const fromLattice = min(stations, (lattice.dimensions - first + stride - 1) / stride);
    if (fromLattice < stations) random.uniforms(u, stations * rows);
    for (let i = 0; i < fromLattice; i++)
      lattice.ofManyPoints(first + i * stride, rows, u + 16 * i, 16 * stations);
    for (let at = u; at < end; at += 16) v128.store(at, F32.log2(v128.load(at)));
    // Only the nearest station can serve, so the rest are drawn already thinned to the channel.
    const firstStep = F32.of(-Math.LN2 / this.tier.intensity);
    const step = F32.of(-Math.LN2 / thinnedIntensity(this.tier));
    for (let at = u; at < end;) {
      const rowEnd = at + 16 * stations;
      let reach = f32x4.mul(v128.load(at), firstStep);
      v128.store(at, reach);
      for (at += 16; at < rowEnd; at += 16)
        v128.store(at, (reach = F32.mulAdd(v128.load(at), step, reach)));
    }
    if (stations > 1) this.gain.levels(u, this.levels, stations * rows);
  }
}

@final
export class PoissonSimulator extends Simulator {
  private tiers: PoissonRows[] = [];
  private selections: CellSelection[] = [];
  private success: Success;
  private laneSums!: LaneSums;
  private logNoise: v128;

  constructor(job: Job, random: Random) {
    super(job, random);
    this.lattice = new Lattice(MOST_DIMENSIONS);
    this.success = new Success(job.thresholds);
    this.logNoise = F32.of(Math.log2(job.noise));
    this.laneSums = new LaneSums(job, this.sums);
    for (let row = 0; row < MOST_VECTORS; row++) this.selections.push(new CellSelection(job));
    for (let k = 0; k < job.tiers.length; k++) {
      const tier = job.tiers[k];
      this.tiers.push(new PoissonRows(tier, job.thresholds.length > 0 && tier.interfering > 0));
    }
  }

  protected run(trials: i32): void {
    this.laneSums.reset();
    for (let first = 0; first < trials; first += BLOCK) {
      // A call to the host costs about as much as a trial.
      if (first % (4 * BLOCK) == 0) reportProgress(<f64>first / trials);
      const rows = min(MOST_VECTORS, (trials - first + 3) >> 2);
      this.lattice.moveTo(first);
      this.drawAndAssociate(rows);
      for (let row = 0; row < rows; row++) {
        const chances = this.job.thresholds.length > 0 ? this.chances(row) : 0;
        this.laneSums.add(this.selections[row], chances, trials - first - 4 * row);
      }
    }
    this.laneSums.finish();
  }

  private drawAndAssociate(rows: i32): void {
    const selections = this.selections;
    for (let row = 0; row < rows; row++) selections[row].reset();
    for (let k = 0; k < this.tiers.length; k++) {
      const tier = this.tiers[k];
      tier.draw(rows, this.lattice, this.random, k, this.tiers.length);
      for (let row = 0; row < rows; row++) {
        const v = tier.gain.logDistance(tier.distance(row, 0));
        selections[row].enter(k, tier.gain, v, i32x4.splat(-1));
      }
    }
  }

  private chances(row: i32): usize {
    const success = this.success;
    const selection = this.selections[row];
    const server = selection.level;
    let m1 = f32x4.splat(0);
    let m2 = m1;
    let m3 = m1;
    success.reset();
    for (let k = 0; k < this.tiers.length; k++) {
      const tier = this.tiers[k];
      const last = tier.stations - 1;
      if (last == 0) continue;
      const gains = success.roomFor(tier.stations);
      Relative.gains(tier.levelsOf(row), gains, tier.stations, server);
      const nearest = v128.andnot(v128.load(gains), i32x4.eq(selection.tier, i32x4.splat(k)));
      // The nearest is the one not thinned to the channel, so it is added last and by itself.
      const farthest = v128.load(gains + 16 * last);
      v128.store(gains, farthest);
      v128.store(gains + 16 * last, nearest);
      success.add(last, 1);
      success.add(1, tier.tier.interfering);
      const moments = tier.moments;
      moments.measureBeyondStation(tier.distance(row, last), farthest, server);
      m1 = f32x4.add(m1, moments.m1);
      m2 = f32x4.add(m2, moments.m2);
      m3 = f32x4.add(m3, moments.m3);
    }
    success.setFarField(m1, m2, m3, Relative.noise(this.logNoise, server));
    success.multiply();
    return success.chancesOfFourUsers();
  }
}
