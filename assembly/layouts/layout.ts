import { Random } from "../random/random";
import { Points } from "./points";

/** What a trial tells a layout before it starts. */
@final
export class Start {
  /** Four uniform numbers, better spread over the trials than the layout's own. */
  uniforms: v128;
  /** The user's place among fixed sites. */
  userX: f64 = 0;
  userY: f64 = 0;
  /** Whether the layout is known to have a station at this offset from the user. */
  anchored: bool = false;
  anchorX: f64 = 0;
  anchorY: f64 = 0;
}

/** Where one tier's stations are. It draws the plane outward from the user, as far as asked. */
export abstract class Layout {
  points: Points = new Points();
  /** Every station within this squared distance is in `points`. */
  reach: f64 = 0;

  constructor(protected random: Random) {}

  abstract begin(start: Start): void;
  /** Raises `reach` to u or more. */
  abstract extend(u: f64): void;

  /** Says that no station within this squared distance is wanted, so a layout may skip them. */
  skip(_u: f64): void {}

  /** Where an even spread of stations would have to start, to stand for those not yet drawn. */
  get rest(): f64 {
    return this.reach;
  }
}
