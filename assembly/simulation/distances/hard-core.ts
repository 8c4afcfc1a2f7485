import { F32 } from "../../math/f32";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { Distances, plateauOf } from "./distances";
import { Interferers } from "./interferers";
import { ABSENT, Lanes } from "./lanes";
import { BLOCK, Spiral } from "./spiral";
import { drawnBeyond, Tail } from "./tail";

/**
 * Matérn's second hard-core process: Poisson proposals with uniform marks, of which one stays
 * if no proposal within the minimum distance has a lower mark.
 */
@final
export class HardCoreDistances extends Distances {
  private proposals: Spiral = new Spiral();
  private marks: Lanes = new Lanes();
  private isBeaten: Lanes = new Lanes();
  private tail!: Tail;
  /** The mean step in squared distance between proposals. */
  private step: f64;
  /** Where the tail starts. It is fixed, since a cut that followed the proposals would bias it. */
  private cut: v128;

  constructor(tier: Tier, coordinates: Coordinates) {
    super(tier, coordinates);
    const core = tier.minDistance * tier.minDistance;
    // Empirical: the bias is then under 1e-5. None is within the cut once in e^24 trials.
    const stations = tier.intensity * plateauOf(tier) < 4 ? 24.0 : 96.0;
    this.step = core / -Math.log1p(-tier.intensity * core);
    this.cut = F32.of(stations / tier.intensity);
    this.tail = new Tail(tier, this.gain, coordinates, drawnBeyond(stations * tier.interfering));
  }

  protected drawNearest(): void {
    this.propose(Spiral.widened(this.cut, this.tier.minDistance));
    this.judge();
    const u = this.proposals.u;
    this.nearest = f32x4.splat(ABSENT);
    for (let i = 0; v128.any_true(f32x4.lt(u.get(i), this.cut)); i++) {
      const stays = v128.andnot(f32x4.lt(u.get(i), this.cut), this.isBeaten.get(i));
      if (i == 0) this.nearest = Lanes.presentIn(stays, u.get(i));
      else this.offer(Lanes.presentIn(stays, u.get(i)));
    }
  }

  private propose(reach: v128): void {
    const proposals = this.proposals;
    proposals.restart(f32x4.splat(0));
    this.marks.count = 0;
    while (v128.any_true(f32x4.lt(proposals.reach, reach))) {
      const uniforms = this.coordinates.take(3 * BLOCK);
      // Nothing prefers a direction, so the first can define one.
      if (proposals.count == 0) v128.store(uniforms, f32x4.splat(0), 16);
      proposals.extend(BLOCK, this.step, uniforms, 3);
      for (let i = 0; i < BLOCK; i++) this.marks.push(v128.load(uniforms + 48 * i, 32));
    }
  }

  /** Compares each proposal with the nearer ones that are not too much nearer to be close. */
  private judge(): void {
    const proposals = this.proposals;
    const distance = this.tier.minDistance;
    const core = F32.of(distance * distance);
    this.isBeaten.count = 0;
    const isBeaten = this.isBeaten.add(proposals.count);
    const xs = proposals.x.data;
    const ys = proposals.y.data;
    const us = proposals.u.data;
    const marks = this.marks.data;
    for (let at = 0, first = 0, end = 16 * proposals.count; at < end; at += 16) {
      const inner = Spiral.widened(v128.load(us + at), -distance);
      while (first < at && i32x4.all_true(f32x4.lt(v128.load(us + first), inner))) first += 16;
      const x = v128.load(xs + at);
      const y = v128.load(ys + at);
      const mark = v128.load(marks + at);
      let loses = i32x4.splat(0);
      for (let other = first; other < at; other += 16) {
        const dx = f32x4.sub(v128.load(xs + other), x);
        const dy = f32x4.sub(v128.load(ys + other), y);
        const isClose = f32x4.lt(F32.squaredLength(dx, dy), core);
        const isLower = f32x4.lt(v128.load(marks + other), mark);
        loses = v128.or(loses, v128.and(isClose, isLower));
        const otherLoses = v128.andnot(isClose, isLower);
        v128.store(isBeaten + other, v128.or(v128.load(isBeaten + other), otherLoses));
      }
      v128.store(isBeaten + at, loses);
    }
  }

  protected addRest(interferers: Interferers): void {
    this.tail.addBeyond(this.cut, interferers);
  }
}
