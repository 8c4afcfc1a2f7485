import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { stillWorking } from "../model/progress";
import { Reception } from "../receiver/reception";
import { Auction, CHOICES, WORTHLESS } from "./auction";
import { Downlink } from "./downlink";
import { Integers } from "./integers";
import { World } from "./world";

/** An SINR of mean powers is held below this, where float32 loses the other stations. */
const GREATEST_SINR: f32 = 1e6;

/** Load-aware association: each user's choices, for an auction among the stations it hears. */
@final
export class Balance {
  private auction: Auction = new Auction();
  private reception: Reception;
  private downlink: Downlink;
  /** For each tier: ln log2(1 + SINR) of each link of the user in hand. */
  private worths: Floats[] = [];
  /** For each band: all that the user hears. */
  private totals: Float64Array;

  constructor(private world: World) {
    const reception = new Reception(world.job);
    this.reception = reception;
    this.downlink = new Downlink(world, reception);
    this.totals = new Float64Array(world.tiers.length);
    for (let k = 0; k < world.tiers.length; k++) this.worths.push(new Floats());
  }

  /** Assigns the first so many users. `fallbacks` are their cells if they hear no other. */
  assign(users: i32, fallbacks: Integers): void {
    const auction = this.auction;
    auction.reserve(users, this.world.cells);
    this.downlink.begin(null);
    for (let user = 0; user < users; user++) {
      if (user % 256 == 0) stillWorking();
      for (let at = CHOICES * user; at < CHOICES * (user + 1); at++) {
        auction.choices.set(at, fallbacks.get(user));
        auction.worths.set(at, at == CHOICES * user ? WORTHLESS / 2 : WORTHLESS);
      }
      this.appraise(user);
      for (let k = 0; k < this.worths.length; k++) this.offer(user, k);
    }
    auction.run(users, this.world.cells);
  }

  cellOf(user: i32): i32 {
    return this.auction.choices.get(CHOICES * user + this.auction.taken.get(user));
  }

  /**
   * What a user would gain in its best cell of all that it hears, at the auction's prices. Summed
   * over users this is the duality gap: no assignment's Σ ln(rate) is higher by more.
   */
  regretOf(user: i32): f64 {
    const own = this.auction.surplus(user, this.auction.taken.get(user));
    let best = own;
    this.appraise(user);
    for (let k = 0; k < this.worths.length; k++) {
      const worths = this.worths[k];
      for (let link = 0, size = this.downlink.nearby[k].links.size; link < size; link++) {
        // No price is below 0.
        if (worths.get(link) <= best) continue;
        best = max(best, worths.get(link) - this.auction.prices.get(this.cellAt(k, link)));
      }
    }
    return best - own;
  }

  private cellAt(k: i32, link: i32): i32 {
    const stations = this.world.tiers[k];
    const nearby = this.downlink.nearby[k];
    const station = nearby.labels.get(nearby.links.stationOf(link));
    const sector = stations.sectors == 1 ? 0 : link / nearby.links.stride;
    return stations.firstCell + station * stations.sectors + sector;
  }

  /** Keeps the best of a tier's links among the user's choices, which are in falling order. */
  private offer(user: i32, k: i32): void {
    const kept = this.auction.worths;
    const choices = this.auction.choices;
    const worths = this.worths[k];
    const first = CHOICES * user;
    const last = first + CHOICES - 1;
    for (let i = 0, size = this.downlink.nearby[k].links.size; i < size; i += 4) {
      let better = i32x4.bitmask(f32x4.gt(worths.load(i), f32x4.splat(kept.get(last))));
      for (; better != 0; better &= better - 1) {
        const worth = worths.get(i + ctz(better));
        if (worth <= kept.get(last)) continue;
        let at = last;
        for (; at > first && kept.get(at - 1) < worth; at--) {
          kept.set(at, kept.get(at - 1));
          choices.set(at, choices.get(at - 1));
        }
        kept.set(at, worth);
        choices.set(at, this.cellAt(k, i + ctz(better)));
      }
    }
  }

  /** Fills `worths`, with every station awake and interfering at its mean power. */
  private appraise(user: i32): void {
    const world = this.world;
    const tiers = world.job.tiers;
    const blocks = this.reception.blocks;
    const totals = this.totals;
    let unit: f64 = -Infinity;
    this.downlink.gatherAll(user);
    for (let k = 0; k < tiers.length; k++) {
      const levels = blocks[k].levels;
      if (blocks[k].count > 0)
        unit = max(unit, levels.get(levels.indexOfLeast(blocks[k].size, -1)));
    }
    for (let k = 0; k < tiers.length; k++) {
      const far = F32.first(this.reception.farField(tiers[k].band, unit));
      totals[tiers[k].band] = far + this.reception.noise(k, unit);
    }
    for (let k = 0; k < tiers.length; k++) {
      const gains = this.worths[k];
      let sum = f32x4.splat(0);
      gains.reserve(blocks[k].size);
      blocks[k].gains(gains.data, unit);
      for (let i = 0; i < blocks[k].size; i += 4) sum = f32x4.add(sum, gains.load(i));
      totals[tiers[k].band] += this.leak(k) * F32.sum(sum);
    }
    for (let k = 0; k < tiers.length; k++) {
      const worths = this.worths[k];
      const total = F32.of(totals[tiers[k].band]);
      const leak = F32.of(-this.leak(k));
      const isBarred = world.tiers[k].isBarredAt(world.users.x.get(user), world.users.y.get(user));
      for (let i = 0, size = blocks[k].size; i < size; i += 4) {
        const gain = worths.load(i);
        const least = f32x4.mul(gain, f32x4.splat(1 / GREATEST_SINR));
        const sinr = f32x4.div(gain, f32x4.pmax(F32.mulAdd(gain, leak, total), least));
        const isThere = f32x4.gt(sinr, f32x4.splat(isBarred ? <f32>Infinity : <f32>1e-36));
        worths.store(i, v128.bitselect(worthOf(sinr), f32x4.splat(WORTHLESS), isThere));
      }
    }
  }

  /** The mean share of a station's power that interferes. */
  private leak(k: i32): f64 {
    return this.world.job.tiers[k].interfering * this.world.channels[k].moment(0, 1);
  }
}

/** ln log2(1 + x). For small x, 1 + x loses its digits, and 2x/(2 + x) stands for ln(1 + x). */
function worthOf(x: v128): v128 {
  const small = f32x4.div(f32x4.mul(x, F32.of(2 * Math.LOG2E)), f32x4.add(x, f32x4.splat(2)));
  const large = F32.log2(f32x4.add(x, f32x4.splat(1)));
  const bits = v128.bitselect(small, large, f32x4.lt(x, f32x4.splat(0.01)));
  return f32x4.mul(F32.log2(bits), F32.of(Math.LN2));
}
