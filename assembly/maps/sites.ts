import { Channel } from "../channel/channel";
import { Links } from "../channel/links";
import { User } from "../channel/user";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Job } from "../model/job";
import { Tier } from "../model/tier";
import { Interferer } from "./interferer";
import { hashed, MarkField } from "./marks";

/** One tier's fixed sites and their links, in an order that changes: near ones come first. */
@final
export class Sites {
  tier: Tier;
  count: i32;
  channel: Channel;
  links: Links;
  /** For each entry of the links' levels, its mean power over the server's. */
  gains: Floats = new Floats();
  /** For each link state. */
  interferers: Interferer[] = [];
  /** What association adds to a level. */
  bias: f64;
  /** Null if the links have no marks, or the job asks for their mean in dB. */
  field: MarkField | null = null;
  /** A coordinate is two float32, whose differences keep their digits far from the origin. */
  private xs: Floats = new Floats();
  private xLows: Floats = new Floats();
  private ys: Floats = new Floats();
  private yLows: Floats = new Floats();
  /** Their places in the tier's sites. */
  private numbers: Floats = new Floats();
  private lists: Floats[] = [];

  constructor(job: Job, k: i32) {
    const tier = job.tiers[k];
    const count = tier.sites.length >> 1;
    const channel = new Channel(job, k);
    this.tier = tier;
    this.count = count;
    this.channel = channel;
    this.links = channel.newLinks();
    this.bias = Math.LOG2E * (tier.loss.ranks[0] - tier.loss.intercepts[0]);
    if (channel.marks && job.placesSeed >= 0)
      this.field = new MarkField(tier, hashed(keyOf(job), k));
    for (let s = 0; s < tier.states.length; s++)
      this.interferers.push(new Interferer(tier, tier.states[s], channel.fadings[s]));
    this.lists = [this.xs, this.xLows, this.ys, this.yLows, this.numbers];
    for (let n = 0; n < this.lists.length; n++) this.lists[n].reserve(count);
    for (let i = 0; i < count; i++) {
      this.xs.set(i, <f32>tier.sites[i]);
      this.xLows.set(i, lowPart(tier.sites[i]));
      this.ys.set(i, <f32>tier.sites[count + i]);
      this.yLows.set(i, lowPart(tier.sites[count + i]));
      this.numbers.set(i, <f32>i);
    }
  }

  @inline number(i: i32): i32 {
    return <i32>this.numbers.get(i);
  }

  @inline x(i: i32): f64 {
    return <f64>this.xs.get(i) + this.xLows.get(i);
  }

  @inline y(i: i32): f64 {
    return <f64>this.ys.get(i) + this.yLows.get(i);
  }

  swap(i: i32, j: i32): void {
    for (let n = 0; n < this.lists.length; n++) {
      const list = this.lists[n];
      const held = list.get(i);
      list.set(i, list.get(j));
      list.set(j, held);
    }
  }

  /** Makes the links those from a range of the sites to a place. */
  aim(x: f64, y: f64, from: i32, to: i32): void {
    const links = this.links;
    const xLow = f32x4.splat(lowPart(x));
    const yLow = f32x4.splat(lowPart(y));
    links.resize(to - from);
    for (let i = 0, at = from; at < to; i += 4, at += 4) {
      const dx = f32x4.add(
        f32x4.sub(this.xs.load(at), F32.of(x)),
        f32x4.sub(this.xLows.load(at), xLow),
      );
      const dy = f32x4.add(
        f32x4.sub(this.ys.load(at), F32.of(y)),
        f32x4.sub(this.yLows.load(at), yLow),
      );
      links.x.store(i, dx);
      links.y.store(i, dy);
      links.u.store(i, F32.squaredLength(dx, dy));
      links.sites.store(i, this.numbers.load(at));
    }
  }

  /** Fills the levels of the first sites' links to a user. */
  reach(x: f64, y: f64, user: User, count: i32): void {
    this.aim(x, y, 0, count);
    const field = this.field;
    if (field) field.fill(this.links, this.channel.marks, x, y);
    if (field || !this.channel.marks) this.channel.evaluate(this.links, user);
    else this.channel.average(this.links, user);
  }

  /** The entry of the levels that is the best sector of the nearest site. */
  bestOfNearest(): i32 {
    const links = this.links;
    // A plain channel has had no need of the straight distances.
    for (let i = 0; i < links.count && this.channel.isPlain; i += 4)
      links.v.store(i, this.channel.gain.logDistance(links.u.load(i)));
    return links.bestOfNearest();
  }

  /** Of an entry of the levels. A mean over the states takes the likelier one's fading. */
  @inline stateOf(link: i32): i32 {
    return <i32>(
      (this.interferers.length > 1 && this.links.clear.get(this.links.stationOf(link)) > 0.5)
    );
  }

  /** Its place in the job's cells; or without those, its site's times the sectors, plus its sector. */
  cellOf(link: i32): i32 {
    const site = this.number(this.links.stationOf(link));
    const sector = link / this.links.stride;
    const cells = this.channel.cells;
    return cells ? cells.cellAt(site, sector) : site * this.links.sectors + sector;
  }
}

function lowPart(x: f64): f32 {
  return <f32>(x - <f64>(<f32>x));
}

/** All 53 bits of the job's seed, mixed into 32. */
export function keyOf(job: Job): i32 {
  const seed = <i64>job.placesSeed;
  return hashed(hashed(1, <i32>(seed >> 32)), <i32>seed);
}
