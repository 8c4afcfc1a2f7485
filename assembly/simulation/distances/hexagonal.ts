import { F32 } from "../../math/f32";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { Distances, plateauOf } from "./distances";
import { Interferers } from "./interferers";
import { drawnBeyond, Tail } from "./tail";

const ROW: f64 = 0.8660254037844386;
/** In spacings. Beyond this, the sum over the lattice is its integral. */
const SUMMED: f64 = 16;

/** Stations at the centres of hexagonal cells, and a user anywhere in the cell at the origin. */
@final
export class HexagonalDistances extends Distances {
  private spacing: f64;
  /** The x and y of the stations that are taken one by one, but for that at the origin. */
  private sites: f32[] = [];
  private x: v128;
  private y: v128;
  private tail!: Tail;
  /** Where an even spread must start to stand for the other stations, seen from the origin. */
  private cut: f64 = 0;
  private beta: f64 = 0;

  constructor(tier: Tier, coordinates: Coordinates) {
    super(tier, coordinates);
    const spacing = sqrt(Math.PI / (tier.intensity * ROW));
    // Empirical, for a bias under 1e-5: 61 or 187 stations, in whole shells about the origin.
    const shells = tier.intensity * plateauOf(tier) < 4 && tier.interfering > 0.1 ? 16.5 : 50;
    const stations = (shells * Math.PI) / ROW;
    this.spacing = spacing;
    this.tail = new Tail(tier, this.gain, coordinates, drawnBeyond(stations * tier.interfering));
    this.layOut(shells);
  }

  /** Lists the stations within a squared distance in spacings, and finds the cut for the others. */
  private layOut(within: f64): void {
    const tier = this.tier;
    const spacing = this.spacing;
    const rest: f64[] = [];
    for (let row = -2 * SUMMED; row <= 2 * SUMMED; row++) {
      for (let column = -2 * SUMMED; column <= 2 * SUMMED; column++) {
        const norm = row * row + row * column + column * column;
        if (norm == 0 || norm > SUMMED * SUMMED) continue;
        if (norm > within) rest.push(norm * spacing * spacing);
        else {
          this.sites.push(<f32>(spacing * (column + 0.5 * row)));
          this.sites.push(<f32>(spacing * ROW * row));
        }
      }
    }
    // An even spread has station i between i and i + 1 over the intensity. What the true ones
    // give beyond that is made up by starting nearer.
    const listed = 1 + (this.sites.length >> 1);
    const start = listed / tier.intensity;
    const v = Math.log(start + tier.heightSquared);
    let surplus = 0.0;
    for (let i = 0; i < rest.length; i++) {
      surplus += this.gainAt(rest[i], v) - this.meanGain((listed + i) / tier.intensity, v);
    }
    this.cut = start - surplus / tier.intensity;
    this.beta = (tier.loss.betas[tier.loss.slopeAt(v)] * start) / (start + tier.heightSquared);
  }

  /** The gain at squared distance u, relative to that at v. */
  private gainAt(u: f64, v: f64): f64 {
    const tier = this.tier;
    return Math.exp(tier.loss.levelAt(Math.log(u + tier.heightSquared)) - tier.loss.levelAt(v));
  }

  /** The same over the area of one station from u outward, by the two-point Gauss rule. */
  private meanGain(u: f64, v: f64): f64 {
    const area = 1 / this.tier.intensity;
    return 0.5 * (this.gainAt(u + 0.21132487 * area, v) + this.gainAt(u + 0.78867513 * area, v));
  }

  protected drawNearest(): void {
    // By symmetry, a twelfth of the cell will do: the triangle under 30° and out to half a spacing.
    const uniforms = this.coordinates.take(2);
    this.x = f32x4.mul(f32x4.sqrt(v128.load(uniforms)), F32.of(0.5 * this.spacing));
    this.y = f32x4.mul(f32x4.mul(this.x, v128.load(uniforms, 16)), F32.of(0.5 / ROW));
    this.nearest = F32.squaredLength(this.x, this.y);
  }

  protected drawOthers(): void {
    const sites = this.sites;
    for (let i = 0; i < sites.length; i += 2) {
      const dx = f32x4.sub(f32x4.splat(sites[i]), this.x);
      const dy = f32x4.sub(f32x4.splat(sites[i + 1]), this.y);
      this.others.push(F32.squaredLength(dx, dy));
    }
  }

  protected addRest(interferers: Interferers): void {
    // Moving by d from the middle of a disc adds as much from outside it as taking β·d² off its u.
    const cut = F32.mulAdd(this.nearest, F32.of(-this.beta), F32.of(this.cut));
    this.tail.addBeyond(cut, interferers);
  }
}
