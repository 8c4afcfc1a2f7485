// One draw of every link's marks, as a function of its site and of the user's place. Places that
// are close share most of their shadowing, and at each place the marks have their proper laws.
import { ModelKind } from "../../build/records/enums";
import { Links, Mark } from "../channel/links";
import { F32 } from "../math/f32";
import { Tier } from "../model/tier";
import { Random } from "../random/random";

/** 2^32 over the golden ratio, which sends consecutive numbers far apart. */
const SPREAD: i32 = 0x9e3779b9;

/** Well-mixed bits from a key and one more number. */
export function hashed(key: i32, value: i32): i32 {
  return i32x4.extract_lane(Random.mix(i32x4.splat(key + value * SPREAD)), 0);
}

/** Of TR 38.901's blocked links (table 7.5-6), and UMa's for any other loss. */
function correlationDistance(tier: Tier): f64 {
  const model = tier.states[0].model;
  if (!model) return 50;
  const kind = model.kind;
  return kind == ModelKind.Umi ? 13 : kind == ModelKind.Rma ? 120 : kind == ModelKind.Inh ? 6 : 50;
}

/** Each site has independent numbers at the nodes of a triangular lattice. */
@final
export class MarkField {
  /** Of the corners of the user's triangle. */
  private keys: Int32Array = new Int32Array(3);
  private weights: Float64Array = new Float64Array(3);
  private nearest: i32 = 0;
  private spacing: f64;

  constructor(
    private tier: Tier,
    private key: i32,
  ) {
    // Empirical: the correlation then falls to 1/e at that distance.
    this.spacing = 1.35 * correlationDistance(tier);
  }

  /** `marks` is a sum of Mark values. Turns belong to sites, and come as their cells' azimuths. */
  fill(links: Links, marks: i32, x: f64, y: f64): void {
    if (marks & (Mark.Shadow | Mark.Sight)) this.locate(x / this.spacing, y / this.spacing);
    for (let i = 0, n = links.count; i < n; i += 4) {
      const sites = i32x4.mul(i32x4.trunc_sat_f32x4_s(links.sites.load(i)), i32x4.splat(SPREAD));
      if (marks & Mark.Shadow) links.shadow.store(i, this.shadow(sites));
      // The nearest node's, so that a state holds over a hexagon. The complement makes a new key.
      if (marks & Mark.Sight) links.sight.store(i, uniform(sites, ~this.keys[this.nearest]));
      if (marks & Mark.Wedge) links.wedge.store(i, this.wedge(links, i, sites));
    }
  }

  private locate(x: f64, y: f64): void {
    const t = y / (0.5 * Math.sqrt(3));
    const s = x - 0.5 * t;
    const i = <i32>floor(s);
    const j = <i32>floor(t);
    const a = s - i;
    const b = t - j;
    // Each rhombus of the lattice is two triangles.
    const isUpper = <i32>(a + b > 1);
    this.setCorner(0, i + isUpper, j + isUpper, abs(1 - a - b));
    this.setCorner(1, i + 1, j, isUpper ? 1 - b : a);
    this.setCorner(2, i, j + 1, isUpper ? 1 - a : b);
    // Weights whose squares add up to 1 keep the variance the same everywhere.
    const w = this.weights;
    const length = sqrt(w[0] * w[0] + w[1] * w[1] + w[2] * w[2]);
    for (let c = 0; c < 3; c++) w[c] /= length;
    this.nearest = w[0] >= max(w[1], w[2]) ? 0 : w[1] >= w[2] ? 1 : 2;
  }

  @inline private setCorner(corner: i32, i: i32, j: i32, weight: f64): void {
    this.keys[corner] = hashed(hashed(this.key, i), j);
    this.weights[corner] = weight;
  }

  @inline private shadow(sites: v128): v128 {
    let sum = f32x4.splat(0);
    for (let c = 0; c < 3; c++) {
      const bits = Random.mix(i32x4.add(sites, i32x4.splat(this.keys[c])));
      // The high bits make the radius. Shifted up, the low 12 lead the angle.
      const radial = Random.toUniform(i32x4.shr_u(bits, 1));
      const angular = Random.toUniform(i32x4.shr_u(i32x4.shl(bits, 20), 1));
      sum = F32.mulAdd(Random.toNormal(radial, angular), F32.of(this.weights[c]), sum);
    }
    return sum;
  }

  /** Each site cuts the compass from a start of its own, and has a number for each wedge. */
  private wedge(links: Links, i: i32, sites: v128): v128 {
    const bearing = F32.atan2Deg(links.x.load(i), links.y.load(i));
    const turns = F32.mulAdd(bearing, F32.of(1.0 / 360), uniform(sites, this.key));
    const around = f32x4.sub(turns, f32x4.floor(turns));
    const wedge = i32x4.trunc_sat_f32x4_s(
      f32x4.mul(around, F32.of(this.tier.anisotropy!.directions)),
    );
    return uniform(i32x4.add(Random.mix(i32x4.add(sites, i32x4.splat(~this.key))), wedge), 0);
  }
}

function uniform(sites: v128, key: i32): v128 {
  return Random.toUniform(i32x4.shr_u(Random.mix(i32x4.add(sites, i32x4.splat(key))), 1));
}
