import { PathGain } from "../../links/path-gain";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { Interferers } from "./interferers";
import { ABSENT, Lanes } from "./lanes";

/** Where one tier's squared ground distances come from, in four trials at once. */
export abstract class Distances {
  gain: PathGain;
  /** Of the nearest transmitting station, the only one that can serve, and where it may. */
  nearest: v128;
  mayServe: v128 = i32x4.splat(-1);
  /** The other stations drawn without regard to their channel. */
  protected others: Lanes = new Lanes();

  constructor(
    public tier: Tier,
    protected coordinates: Coordinates,
  ) {
    this.gain = new PathGain(tier);
  }

  /** Draws as much of a new network as settles `nearest`. */
  protected abstract drawNearest(): void;

  /** Adds to `others` any stations that only matter as interferers. */
  protected drawOthers(): void {}

  /** Adds the stations that are in neither `nearest` nor `others`. */
  protected abstract addRest(interferers: Interferers): void;

  @inline begin(): void {
    this.coordinates.restart();
    this.others.count = 0;
    this.drawNearest();
  }

  /** Takes a station that may be nearer than the nearest so far. */
  @inline protected offer(u: v128): void {
    this.others.push(f32x4.pmax(this.nearest, u));
    this.nearest = f32x4.pmin(this.nearest, u);
  }

  @inline protected get lacksStation(): v128 {
    return f32x4.ge(this.nearest, f32x4.splat(ABSENT));
  }

  /** Adds all stations, but for the nearest in the lanes where that `serves`. */
  @inline interfere(interferers: Interferers, serves: v128): void {
    if (this.tier.interfering == 0) return;
    this.others.push(Lanes.presentIn(v128.not(serves), this.nearest));
    this.drawOthers();
    interferers.addStations(this.gain, this.others, this.tier.interfering);
    this.addRest(interferers);
  }
}

/**
 * The squared distance within which the height, or a slope before the last that is flatter than
 * `beta`, holds gains up. If many stations are in it, more of them must be drawn.
 */
export function plateauOf(tier: Tier, beta: f64 = Infinity): f64 {
  let slope = tier.loss.slopes - 1;
  while (slope > 0 && tier.loss.betas[slope - 1] >= beta) slope--;
  return max(tier.heightSquared, Math.exp(tier.loss.start(slope)));
}
