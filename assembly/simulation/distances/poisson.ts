import { F32 } from "../../math/f32";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { Random } from "../../random/random";
import { Distances, plateauOf } from "./distances";
import { Interferers } from "./interferers";
import { Tail } from "./tail";

/** Under an exponent of 2.5, near stations are so alike in strength that more must be drawn. */
const FLAT_BETA = 1.25;

/** How many to draw of a Poisson tier. Empirical: the far field's bias is then about 1e-6. */
export function poissonStations(tier: Tier): i32 {
  return tier.intensity * tier.interfering * plateauOf(tier, FLAT_BETA) < 1 ? 8 : 16;
}

/** Only the nearest station can serve, so the rest are drawn already thinned to the channel. */
export class PoissonDistances extends Distances {
  private tail!: Tail;
  private step: v128;
  /** Where the tail starts. */
  private reach: v128;

  constructor(tier: Tier, coordinates: Coordinates) {
    super(tier, coordinates);
    this.tail = new Tail(tier, this.gain, coordinates, poissonStations(tier) - 1);
    this.step = F32.of(1 / tier.intensity);
  }

  protected drawNearest(): void {
    this.nearest = this.reach = f32x4.mul(Random.toExponential(this.coordinates.next()), this.step);
  }

  protected addRest(interferers: Interferers): void {
    this.tail.addBeyond(this.reach, interferers);
  }
}
