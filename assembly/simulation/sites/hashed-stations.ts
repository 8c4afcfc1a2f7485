/* eslint-disable no-loss-of-precision -- AssemblyScript reads these literals as u64. */
import { Random } from "../../random/random";

/** The mean number of stations in a square. Few are then looked at, and few squares are empty. */
const A_SQUARE: f64 = 2;
const NONE_IN_A_SQUARE = Math.exp(-A_SQUARE);
const UNIT: f64 = 1.0 / 0x200000;
const GOLDEN: u64 = 0x9e3779b97f4a7c15;

/** SplitMix64's output function (Steele, Lea and Flood 2014). */
function scramble(z: u64): u64 {
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

/** One of three uniform numbers, of 21 bits each, in a word. */
function uniform(bits: u64, i: i32): f64 {
  return (<f64>((<i32>(bits >> (64 - 21 * (i + 1)))) & 0x1fffff) + 0.5) * UNIT;
}

/**
 * A Poisson process on the whole plane, for each of four trials. A square's stations follow from
 * the trial's key and the square's place, so whoever asks about it finds the same ones.
 */
@final
export class HashedStations {
  /** The angle between its axes and those of the sites. */
  turns: v128;
  private keys: Uint64Array = new Uint64Array(4);
  private side: f64;

  constructor(
    intensity: f64,
    private random: Random,
  ) {
    this.side = sqrt((A_SQUARE * Math.PI) / intensity);
  }

  draw(): void {
    this.random.uniforms(this.keys.dataStart, 1);
    this.turns = v128.load(this.keys.dataStart);
    this.random.bits(this.keys.dataStart, 2);
  }

  /** Whether a station is within the radius of a place, of those beyond squared distance `from`. */
  hasOneNear(lane: i32, x: f64, y: f64, radius: f64, from: f64): bool {
    const side = this.side;
    const reach = radius / side;
    x /= side;
    y /= side;
    from /= side * side;
    for (let row = floor(y - reach); row <= y + reach; row++) {
      for (let column = floor(x - reach); column <= x + reach; column++) {
        let state = scramble(this.keys[lane] + ((<u64>(<i64>row)) << 32) + <u64>(<i64>column));
        // A Poisson number: as many as keep a product of uniform numbers above e^-mean (Knuth).
        for (let product = 1.0; ;) {
          const bits = scramble((state += GOLDEN));
          if ((product *= uniform(bits, 0)) < NONE_IN_A_SQUARE) break;
          const stationX = column + uniform(bits, 1);
          const stationY = row + uniform(bits, 2);
          const dx = stationX - x;
          const dy = stationY - y;
          if (dx * dx + dy * dy > reach * reach) continue;
          if (stationX * stationX + stationY * stationY >= from) return true;
        }
      }
    }
    return false;
  }
}
