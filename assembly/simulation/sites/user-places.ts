import { Area } from "../../layouts/area";
import { Rectangle } from "../../links/far-sums";
import { Lattice } from "../../random/lattice";

/** The lattice's first dimensions, which place the user. */
export const PLACE_DIMENSIONS = 2;

/** Where the users of four trials stand among real sites. */
@final
export class UserPlaces {
  x: Float64Array = new Float64Array(4);
  y: Float64Array = new Float64Array(4);
  /** Holds every place. */
  box: Rectangle = new Rectangle();
  private area: Area;
  private uniforms: Float32Array = new Float32Array(8);

  constructor(
    place: Float64Array,
    private lattice: Lattice,
  ) {
    const area = new Area(place);
    this.area = area;
    // The rows are arcs, so they reach farthest at their ends or in their middle.
    let low = f64x2.splat(Infinity);
    let high = f64x2.splat(-Infinity);
    for (let i = 0; i < 6; i++) {
      area.locate(0.5 * (i % 3), i / 3);
      const point = f64x2.replace_lane(f64x2.splat(area.x), 1, area.y);
      low = f64x2.pmin(low, point);
      high = f64x2.pmax(high, point);
    }
    this.box.span(low, high);
  }

  draw(): void {
    const uniforms = this.uniforms;
    v128.store(uniforms.dataStart, this.lattice.ofFourPoints(0));
    v128.store(uniforms.dataStart, this.lattice.ofFourPoints(1), 16);
    for (let lane = 0; lane < 4; lane++) {
      this.area.locate(uniforms[lane], uniforms[4 + lane]);
      this.x[lane] = this.area.x;
      this.y[lane] = this.area.y;
    }
  }
}
