import { F32 } from "../math/f32";
import { vectors } from "../math/floats";
import { Random } from "../random/random";
import { Layout, Start } from "./layout";
import { CHUNK } from "./points";

/** A Poisson process, nearest first: πλr² are the sums of Exp(1) draws. */
@final
export class PoissonLayout extends Layout {
  private uniforms: usize = vectors(CHUNK / 2);
  private first: v128;
  private isFresh: bool = false;
  /** Whether to forget stations past what was asked. They are independent of the nearer ones. */
  stopsShort: bool = false;

  /** The intensity is πλ. */
  constructor(
    random: Random,
    public intensity: f64,
  ) {
    super(random);
  }

  restart(): void {
    this.points.count = 0;
    this.reach = 0;
    this.isFresh = false;
  }

  begin(start: Start): void {
    this.restart();
    this.first = start.uniforms;
    this.isFresh = true;
    // Slivnyak's theorem: a known station leaves the others as they were.
    if (start.anchored) this.points.push(start.anchorX, start.anchorY);
  }

  skip(u: f64): void {
    this.reach = max(this.reach, u);
  }

  extend(u: f64): void {
    const points = this.points;
    const uniforms = this.uniforms;
    const step = F32.of(1 / this.intensity);
    const zero = f32x4.splat(0);
    const before = points.count;
    while (this.reach < u) {
      this.random.uniforms(uniforms, CHUNK / 2);
      if (this.isFresh) v128.store(uniforms, this.first);
      this.isFresh = false;
      points.reserve(CHUNK);
      const base = F32.of(this.reach);
      let drawn = zero;
      for (let i = 0; i < CHUNK; i += 4) {
        // A running sum across the lanes, in two shifted additions.
        let sums = f32x4.mul(Random.toExponential(v128.load(uniforms + 4 * i)), step);
        sums = f32x4.add(sums, v128.shuffle<f32>(sums, zero, 4, 0, 1, 2));
        sums = f32x4.add(f32x4.add(sums, v128.shuffle<f32>(sums, zero, 4, 4, 0, 1)), drawn);
        drawn = v128.shuffle<f32>(sums, sums, 3, 3, 3, 3);
        points.setPolar(
          points.count + i,
          f32x4.add(base, sums),
          v128.load(uniforms + 4 * (CHUNK + i)),
        );
      }
      points.count += CHUNK;
      this.reach += F32.first(drawn);
    }
    if (this.stopsShort && points.count > before) {
      while (points.count > before && points.u.get(points.count - 1) > u) points.count--;
      this.reach = u;
    }
    points.seal();
  }
}
