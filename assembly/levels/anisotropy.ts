import { Legendre, TERMS } from "../math/polynomial";
import { byLevel, Density, Tail } from "./density";
import { Stations } from "./piece";
import { LevelProcess } from "./process";

/** One Gauss panel takes 1/x over a range whose ends differ by this factor, to the last digit. */
const RATIO: f64 = 3;

/**
 * Stations whose β each have an offset η, uniform within ±spread, which lowers the level by η·v.
 * So the stations at v are spread evenly over a range of levels 2·spread·|v| wide.
 */
@final
export class AnisotropicDensity extends Density {
  private stations: Stations = new Stations();

  constructor(
    private plain: LevelProcess,
    private spread: f64,
  ) {
    super(byLevel(plain.loss.bias));
    const density = plain.density;
    // A level picks a range of v that is the difference of two nearly equal numbers.
    this.noise = 2e-15 / spread;
    this.first = Infinity;
    this.tail = new Tail(-Infinity);
    for (let i = 0; i < density.kinks.length; i++) this.addKinksOf(density.kinks[i]);
    this.addKinksOf(max(0, density.first));
    this.addKinksOf(density.tail.start);
    for (let i = 0; i < density.tail.terms; i++) this.addTail(i);
  }

  private addKinksOf(v: f64): void {
    for (let side = -1.0; side <= 1; side += 2) {
      const kink = side * this.spread * v - this.plain.loss.levelAt(v);
      this.kinks.push(kink);
      this.first = min(this.first, kink);
      this.tail.start = max(this.tail.start, kink);
    }
  }

  /** Each η turns a term of the plain tail into an exponential of its own. */
  private addTail(term: i32): void {
    const loss = this.plain.loss;
    const tail = this.plain.density.tail;
    const growth = tail.growths[term];
    const drop = loss.intercepts[loss.slopes - 1] + this.tail.start;
    const steepest = loss.lastBeta + this.spread;
    for (let from = loss.lastBeta - this.spread; from < steepest;) {
      // Interference has a pole at β = growth. The other bound holds 200 nats down the tail.
      const to = min(steepest, from + min((RATIO - 1) * (from - growth), 0.1 * from * from));
      for (let i = 0; i < TERMS; i++) {
        const beta = 0.5 * (from + to + (to - from) * Legendre.node(i));
        const chance = ((to - from) * Legendre.weight(i)) / (4 * this.spread);
        this.tail.add((chance * tail.term(term, drop / beta)) / beta, growth / beta);
      }
      from = to;
    }
  }

  protected within(minusLevel: f64): f64 {
    const loss = this.plain.loss;
    let sum = 0.0;
    for (let slope = 0; slope < loss.slopes; slope++) {
      const steepest = loss.betas[slope] + this.spread;
      const flattest = loss.betas[slope] - this.spread;
      const near = max(loss.start(slope), this.plain.density.first);
      const far = min(loss.ends[slope], this.plain.last);
      // The level is met where (β + η)·|v| = drop, beyond 1 m (side 1) or within it (side -1).
      for (let side = -1.0; side <= 1; side += 2) {
        const drop = side * (loss.intercepts[slope] + minusLevel);
        if (drop == 0 || (drop < 0 && flattest >= 0)) continue;
        const least = drop / (drop > 0 ? steepest : flattest);
        const most = flattest > 0 ? drop / flattest : Infinity;
        sum += this.overLogDistance(
          side,
          max(least, side > 0 ? near : -far),
          min(most, side > 0 ? far : -near),
        );
      }
    }
    return sum / (2 * this.spread);
  }

  /** ∫ density(v)/|v| dv over a range of |v| on one side of 0. */
  private overLogDistance(side: f64, least: f64, most: f64): f64 {
    const stations = this.stations;
    stations.length = 0;
    for (let from = least; from < most; from *= RATIO) {
      const to = min(most, RATIO * from);
      this.plain.sample(side > 0 ? from : -to, side > 0 ? to : -from, Infinity, stations);
    }
    let sum = 0.0;
    for (let i = 0; i < stations.length; i++) sum += stations.counts[i] / abs(stations.places[i]);
    return sum;
  }
}
