import { F32 } from "../../math/f32";
import { Random } from "../../random/random";
import { AT_RANDOM, Block, lanes } from "./block";
import { Stream } from "./stream";

/**
 * A stream is drawn until the rest's fourth cumulant, over 4! and the whole to the fourth, is this
 * small on average. That is the first term of the error in a chance. Empirical: the bias is less.
 */
const TOLERANCE: f64 = 5e-7;
/** A bound on the work, should a stream never settle. */
const MOST_STATIONS = 4096;
/** Ratios are held above this, so that their powers are not denormal, which is slow. */
const LEAST_RATIO: f64 = 1e-9;

/**
 * Interference and noise over the server's power. Each stream is drawn station by station, until
 * a shifted log-normal draw with three matching cumulants can stand in for all that is left. When
 * to stop depends only on what has been drawn, so what is left is still a Poisson process.
 */
@final
export class Interference {
  streams: Stream[] = [];
  /** The caller starts it with the noise. */
  total: usize = lanes();
  /** For each stream, how many stations to draw before the first check. */
  private usual: i32[] = [];
  private mean: usize = lanes();
  private variance: usize = lanes();
  private skew: usize = lanes();
  private perWhole: usize = lanes();
  private root: usize = lanes();
  private angles: usize = lanes();

  constructor(private block: Block) {}

  add(stream: Stream): void {
    this.streams.push(stream);
    this.usual.push(1);
  }

  /** Forgets earlier batches, so that a batch's digits do not depend on them. */
  reset(): void {
    this.usual.fill(1);
  }

  /** Goes on from each stream's `counts` and `drawn`. */
  complete(): void {
    const streams = this.streams;
    for (let s = 0; s < streams.length; s++) this.drawUpTo(streams[s], this.usual[s]);
    for (let isSettled = false; !isSettled;) {
      this.sumMeans();
      isSettled = true;
      for (let s = 0; s < streams.length; s++) {
        const stream = streams[s];
        const excess = this.fourthTerm(stream) / TOLERANCE;
        this.usual[s] = max(1, stream.drawn - <i32>(excess < 0.2));
        if (excess <= 1 || stream.drawn >= MOST_STATIONS) continue;
        this.drawUpTo(stream, stream.drawn + 1 + (stream.drawn >> 2));
        isSettled = false;
      }
    }
    this.sumPowers(2, this.variance);
    this.sumPowers(3, this.skew);
    this.drawRest();
  }

  private drawUpTo(stream: Stream, stations: i32): void {
    while (stream.drawn < stations) stream.drawNext(this.total);
  }

  private sumMeans(): void {
    const end = this.block.bytes;
    const mean = this.mean;
    memory.fill(mean, 0, end);
    for (let s = 0; s < this.streams.length; s++) {
      this.streams[s].cumulantRoot(1, this.root);
      for (let at: usize = 0; at < end; at += 16) {
        v128.store(mean + at, f32x4.add(v128.load(mean + at), v128.load(this.root + at)));
      }
    }
    for (let at: usize = 0; at < end; at += 16) {
      // Anything below 10^-20 of the server's power is as good as nothing.
      const whole = f32x4.pmax(
        f32x4.add(v128.load(this.total + at), v128.load(mean + at)),
        F32.of(1e-20),
      );
      v128.store(this.perWhole + at, f32x4.div(f32x4.splat(1), whole));
    }
  }

  /** `root` over the whole. */
  @inline private ratio(at: usize): v128 {
    const ratio = f32x4.mul(v128.load(this.root + at), v128.load(this.perWhole + at));
    return f32x4.pmin(f32x4.pmax(ratio, F32.of(LEAST_RATIO)), F32.of(1 / LEAST_RATIO));
  }

  private fourthTerm(stream: Stream): f64 {
    stream.cumulantRoot(4, this.root);
    let sum = f32x4.splat(0);
    for (let at: usize = 0, end = this.block.bytes; at < end; at += 16) {
      const ratio = this.ratio(at);
      const square = f32x4.mul(ratio, ratio);
      sum = F32.mulAdd(square, square, sum);
    }
    return F32.sum(sum) / (24.0 * <f64>(this.block.bytes >> 2));
  }

  /** The second or third cumulant of the rest, in units of the whole. */
  private sumPowers(k: i32, out: usize): void {
    const end = this.block.bytes;
    memory.fill(out, 0, end);
    for (let s = 0; s < this.streams.length; s++) {
      this.streams[s].cumulantRoot(k, this.root);
      for (let at: usize = 0; at < end; at += 16) {
        const ratio = this.ratio(at);
        const square = f32x4.mul(ratio, ratio);
        v128.store(
          out + at,
          f32x4.add(v128.load(out + at), k == 2 ? square : f32x4.mul(square, ratio)),
        );
      }
    }
  }

  /** A log-normal law of relative deviation d has the skewness d³ + 3d, which Cardano solves. */
  private drawRest(): void {
    if (this.streams.length == 0) return;
    const one = f32x4.splat(1);
    this.block.uniforms(AT_RANDOM, this.root);
    this.block.uniforms(AT_RANDOM, this.angles);
    for (let at: usize = 0, end = this.block.bytes; at < end; at += 16) {
      const variance = v128.load(this.variance + at);
      const deviation = f32x4.sqrt(variance);
      const skewness = f32x4.div(v128.load(this.skew + at), f32x4.mul(variance, deviation));
      const half = f32x4.mul(f32x4.pmin(skewness, F32.of(1e6)), f32x4.splat(0.5));
      const cube = f32x4.add(half, f32x4.sqrt(F32.mulAdd(half, half, one)));
      const root = F32.exp2(f32x4.mul(F32.log2(cube), F32.of(1.0 / 3)));
      // Below 0.01 the subtraction of 1 further down would lose too many digits.
      const d = f32x4.pmax(f32x4.sub(root, f32x4.div(one, root)), F32.of(0.01));
      const spread = F32.log2(F32.mulAdd(d, d, one));
      const normal = Random.toNormal(v128.load(this.root + at), v128.load(this.angles + at));
      const sigma = f32x4.sqrt(f32x4.mul(spread, F32.of(Math.LOG2E)));
      const draw = F32.exp2(F32.mulAdd(sigma, normal, f32x4.mul(spread, f32x4.splat(-0.5))));
      const offset = f32x4.div(
        f32x4.mul(deviation, f32x4.sub(draw, one)),
        f32x4.mul(d, v128.load(this.perWhole + at)),
      );
      const total = f32x4.add(
        v128.load(this.total + at),
        f32x4.add(v128.load(this.mean + at), offset),
      );
      v128.store(this.total + at, f32x4.pmax(total, F32.of(1e-20)));
    }
  }
}
