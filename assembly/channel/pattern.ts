// Antenna patterns: docs/masts.md. Angles are in degrees, and gains in dB.
import { PatternKind } from "../../build/records/enums";
import { Sectors } from "../../build/records/sectors";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { BITS_PER_DB } from "./links";

/** The vertical cut is taken apart from the horizontal one, since a site's sectors share it. */
export abstract class Pattern {
  /** What `tilt` leaves for `gains`. */
  protected vertical: Floats = new Floats();

  constructor(protected antenna: Sectors) {}

  /** Takes each link's angle below the horizon, and its antenna's downtilt. */
  abstract tilt(dips: Floats, downtilts: Floats, count: i32): void;
  /** Replaces each link's azimuth off boresight, within ±180, by its gain. */
  abstract gains(angles: Floats, count: i32): void;
}

/** A parabolic cut loses this times angle², which is 3 dB at half the beamwidth. */
function curvatureOf(beamwidth: f64): f64 {
  return 12 / (beamwidth * beamwidth);
}

/** TR 36.814's side lobes are this far down in the vertical cut. */
const VERTICAL_FLOOR_DB: f32 = 20;

/** TR 36.814, table A.2.1.1-2. */
@final
class Parabolic extends Pattern {
  tilt(dips: Floats, downtilts: Floats, count: i32): void {
    const curvature = F32.of(curvatureOf(this.antenna.verticalBeamwidth));
    this.vertical.reserve(count);
    for (let i = 0; i < count; i += 4) {
      const off = f32x4.sub(dips.load(i), downtilts.load(i));
      const loss = f32x4.mul(f32x4.mul(off, off), curvature);
      this.vertical.store(i, f32x4.pmin(loss, f32x4.splat(VERTICAL_FLOOR_DB)));
    }
  }

  gains(angles: Floats, count: i32): void {
    const curvature = F32.of(curvatureOf(this.antenna.beamwidth));
    const gain = F32.of(this.antenna.gain);
    const floor = F32.of(this.antenna.frontToBack);
    for (let i = 0; i < count; i += 4) {
      const off = angles.load(i);
      const loss = F32.mulAdd(f32x4.mul(off, off), curvature, this.vertical.load(i));
      angles.store(i, f32x4.sub(gain, f32x4.pmin(loss, floor)));
    }
  }
}

/** Of TR 38.901's element, table 7.3-1. */
const ELEMENT_BEAMWIDTH: f64 = 65;
const ELEMENT_FLOOR_DB: f32 = 30;
const DB_PER_BIT = 1 / BITS_PER_DB;

/** A column of such elements, tilted by their phases. */
@final
class Column extends Pattern {
  private array: Floats = new Floats();

  /** Short passes overlap better in the processor than one long one. */
  tilt(dips: Floats, downtilts: Floats, count: i32): void {
    const array = this.array;
    const elements = F32.of(this.antenna.elements);
    const spacing = F32.of(this.antenna.spacing);
    const peak = F32.of(this.antenna.gain - DB_PER_BIT * Math.log2(this.antenna.elements));
    const curvature = F32.of(curvatureOf(ELEMENT_BEAMWIDTH));
    const toTurns = F32.of(1.0 / 360);
    this.vertical.reserve(count);
    array.reserve(count);
    for (let i = 0; i < count; i += 4) {
      const dip = dips.load(i);
      const sines = f32x4.sub(
        F32.quarterSin(f32x4.mul(dip, toTurns)),
        F32.quarterSin(f32x4.mul(downtilts.load(i), toTurns)),
      );
      // In turns. sin²(Mp)/sin²p is even, has a period of half a turn, and is kept off its 0/0.
      const twice = f32x4.mul(sines, spacing);
      const folded = f32x4.abs(f32x4.sub(twice, f32x4.nearest(twice)));
      array.store(i, f32x4.pmax(f32x4.mul(folded, f32x4.splat(0.5)), f32x4.splat(1e-5)));
      this.vertical.store(i, f32x4.mul(f32x4.mul(dip, dip), curvature));
    }
    for (let i = 0; i < count; i += 4) {
      const p = array.load(i);
      array.store(i, f32x4.div(F32.absSin(f32x4.mul(p, elements)), F32.quarterSin(p)));
    }
    for (let i = 0; i < count; i += 4)
      array.store(i, F32.mulAdd(F32.log2(array.load(i)), F32.of(2 * DB_PER_BIT), peak));
  }

  gains(angles: Floats, count: i32): void {
    const curvature = F32.of(curvatureOf(ELEMENT_BEAMWIDTH));
    const floor = f32x4.splat(ELEMENT_FLOOR_DB);
    for (let i = 0; i < count; i += 4) {
      const off = angles.load(i);
      const loss = F32.mulAdd(f32x4.mul(off, off), curvature, this.vertical.load(i));
      angles.store(i, f32x4.sub(this.array.load(i), f32x4.pmin(loss, floor)));
    }
  }
}

/** A maker's two cuts, added, and kept above the deepest point of either. */
@final
class Measured extends Pattern {
  private deepest: f64 = 0;

  constructor(antenna: Sectors) {
    super(antenna);
    for (let i = 0; i < 360; i++)
      this.deepest = max(this.deepest, max(antenna.horizontal[i], antenna.vertical[i]));
  }

  private static lossAt(cut: Float64Array, degrees: f64): f64 {
    const below = floor(degrees);
    // Spare lanes may hold anything, and must not read outside the cut.
    const i = <i32>(<u32>(<i32>below + 720) % 360);
    return cut[i] + (degrees - below) * (cut[i == 359 ? 0 : i + 1] - cut[i]);
  }

  tilt(dips: Floats, downtilts: Floats, count: i32): void {
    this.vertical.reserve(count);
    for (let i = 0; i < count; i++) {
      const off = dips.get(i) - downtilts.get(i);
      this.vertical.set(i, <f32>Measured.lossAt(this.antenna.vertical, off));
    }
  }

  gains(angles: Floats, count: i32): void {
    for (let i = 0; i < count; i++) {
      const loss = Measured.lossAt(this.antenna.horizontal, angles.get(i)) + this.vertical.get(i);
      angles.set(i, <f32>(this.antenna.gain - min(loss, this.deepest)));
    }
  }
}

export function patternOf(antenna: Sectors): Pattern {
  if (antenna.pattern == PatternKind.Parabolic) return new Parabolic(antenna);
  if (antenna.pattern == PatternKind.Column) return new Column(antenna);
  return new Measured(antenna);
}
