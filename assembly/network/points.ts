import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Random } from "../random/random";
import { Window } from "./window";

/** Of stations in a tier, or of users. It keeps a network's memory under 1 GB. */
const MOST_POINTS = 1 << 21;

/** Given by the host, which throws. */
declare function tooManyPoints(limit: i32): void;

function checkCount(count: f64): void {
  if (!(count <= MOST_POINTS)) tooManyPoints(MOST_POINTS);
}

/** The root of x³ = x + 1, which is to the plane what the golden ratio is to a line. */
const PLASTIC: f64 = 1.324717957244746;

const DRAWS = memory.data(64, 16);

/** Points of a window. */
@final
export class Scatter {
  x: Floats = new Floats();
  y: Floats = new Floats();
  count: i32 = 0;

  constructor(private window: Window) {}

  reserve(more: f64): void {
    checkCount(this.count + more);
    this.x.reserve(this.count + <i32>more);
    this.y.reserve(this.count + <i32>more);
  }

  push(x: f64, y: f64): void {
    const window = this.window;
    this.reserve(1);
    this.x.set(this.count, <f32>window.wrap(x, window.width));
    this.y.set(this.count++, <f32>window.wrap(y, window.height));
  }

  /** Adds one of another list's points. */
  @inline take(other: Scatter, i: i32): void {
    this.x.reserve(this.count + 1);
    this.y.reserve(this.count + 1);
    this.x.set(this.count, other.x.get(i));
    this.y.set(this.count++, other.y.get(i));
  }

  /** Adds points that are uniform in the window. */
  addUniform(random: Random, count: i32): void {
    const end = this.count + count;
    const width = F32.of(this.window.width);
    const height = F32.of(this.window.height);
    this.reserve(count);
    random.uniforms(this.x.data + 4 * this.count, (count + 3) >> 2);
    random.uniforms(this.y.data + 4 * this.count, (count + 3) >> 2);
    for (let i = this.count; i < end; i += 4) {
      this.x.store(i, f32x4.mul(this.x.load(i), width));
      this.y.store(i, f32x4.mul(this.y.load(i), height));
    }
    this.count = end;
  }

  /** Adds points that are each uniform, but that spread evenly, as does any run of them. */
  addEven(random: Random, count: i32): void {
    const window = this.window;
    const end = this.count + count;
    this.reserve(count);
    for (let x = random.uniform(), y = random.uniform(); this.count < end; this.count++) {
      x += 1 / PLASTIC;
      y += 1 / (PLASTIC * PLASTIC);
      this.x.set(this.count, <f32>(window.width * (x - floor(x))));
      this.y.set(this.count, <f32>(window.height * (y - floor(y))));
    }
  }
}

/** A Poisson number: how many Exp(1) draws fit into the mean. */
export function poissonCount(random: Random, mean: f64): i32 {
  checkCount(mean);
  let count = 0;
  // Sixteen draws pass 80 once in 1e18 times, so that far from the end they need no test.
  for (; mean > 80; count += 16) {
    random.uniforms(DRAWS, 4);
    const low = f32x4.mul(v128.load(DRAWS), v128.load(DRAWS, 16));
    const high = f32x4.mul(v128.load(DRAWS, 32), v128.load(DRAWS, 48));
    mean -= F32.sum(Random.toExponential(f32x4.mul(low, high)));
  }
  for (mean -= random.exponential(); mean > 0; mean -= random.exponential()) count++;
  return count;
}
