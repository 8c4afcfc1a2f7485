import { ABSENT, Links } from "../channel/links";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { needsInterference } from "../receiver/meter";
import { Reception } from "../receiver/reception";
import { FarSenders } from "./far-senders";
import { Grid } from "./grid";
import { isEndless } from "./horizon";
import { Bins, Integers } from "./integers";
import { Nearby } from "./nearby";
import { Scatter } from "./points";
import { pick, World } from "./world";

/** Empirical: senders are only sought in wide discs, which long runs of squares cover soonest. */
const SENDERS_A_SQUARE: f64 = 4;

/** Fills a reception with what a station of a whole network hears from the scheduled users. */
@final
export class Uplink {
  /** The level at which each user sends. */
  sent: Floats = new Floats();
  /** For each cell, the user that it has on the channel, or -1. */
  private scheduled: Integers = new Integers();
  far: FarSenders;
  /** For each tier: its scheduled users, and the links of one of its stations. */
  private senders: Grid[] = [];
  private nearby: Nearby[] = [];
  private single: Nearby[] = [];
  private points: Scatter;
  private labels: Integers = new Integers();

  constructor(
    private world: World,
    private reception: Reception,
  ) {
    const count = world.tiers.length;
    this.points = new Scatter(world.window);
    this.far = new FarSenders(world);
    for (let k = 0; k < count; k++) {
      this.senders.push(new Grid(world.window, SENDERS_A_SQUARE));
      this.nearby.push(new Nearby(world.channels[k].newLinks()));
      this.single.push(new Nearby(world.channels[k].newLinks()));
      // Every link takes the channel of the tier that receives it.
      reception.blocks.push(new Links(k, 1));
      reception.noises[k] = world.job.uplink!.noise;
      reception.interfering[k] = 1;
    }
  }

  /** Sets a user's power, from its loss to its server. */
  @inline control(user: i32, loss: f64): void {
    const uplink = this.world.job.uplink!;
    const wanted = uplink.target * Math.LOG2E + uplink.compensation * loss;
    const most = uplink.maxPower * Math.LOG2E;
    this.sent.reserve(user + 1);
    this.sent.set(user, <f32>select(wanted, most, wanted < most));
  }

  /** Each cell that has users puts one of them on the channel, with the chance of its tier. */
  schedule(members: Bins): void {
    const world = this.world;
    const random = world.random;
    const points = this.points;
    this.scheduled.reserve(world.cells);
    for (let j = 0; j < world.tiers.length; j++) {
      const stations = world.tiers[j];
      const chance = stations.tier.interfering;
      points.count = 0;
      this.labels.reserve(stations.cells);
      for (let cell = stations.firstCell; cell < stations.firstCell + stations.cells; cell++) {
        const size = members.size(cell);
        this.scheduled.set(cell, -1);
        if (size == 0 || (chance < 1 && random.uniform() > chance)) continue;
        const user = members.items.get(members.starts.get(cell) + pick(random, size));
        this.scheduled.set(cell, user);
        this.labels.set(points.count, user);
        points.take(world.users, user);
      }
      this.senders[j].fill(points, this.labels);
    }
    if (this.far.isUnknown) this.learnFarField();
  }

  learnFarField(): void {
    if (this.far.exists) this.far.learn(this.scheduled, this.sent);
  }

  /** For a user whom this cell serves. It takes the place of the one that the cell scheduled. */
  receive(user: i32, cell: i32): void {
    const world = this.world;
    const reception = this.reception;
    const k = world.tierOf(cell);
    const stations = world.tiers[k];
    const station = (cell - stations.firstCell) / stations.sectors;
    const x = stations.deployed.x.get(station);
    const y = stations.deployed.y.get(station);
    const nearby = this.nearby[k];
    let far = f32x4.splat(0);
    nearby.links.count = 0;
    nearby.add(world.window, world.users.x.get(user) - x, world.users.y.get(user) - y, user);
    for (let j = 0; j < world.tiers.length; j++) {
      reception.blocks[j].count = 0;
      reception.setFarField(j, f32x4.splat(0), 0);
      if (!needsInterference(world.job) || world.tiers[j].tier.band != stations.tier.band) continue;
      const goesOn = this.far.exists && isEndless(world.tiers[j].tier);
      const outer = goesOn ? F32.wideExp2(world.horizon.cut(k, j)) : Infinity;
      this.senders[j].gather(x, y, 0, <f32>outer, nearby);
      far = f32x4.add(far, this.far.moments(k, j));
    }
    reception.setFarField(k, far, world.horizon.floors[k]);
    const heard = reception.blocks[k];
    heard.resize(nearby.links.count);
    heard.u.set(0, nearby.links.u.get(0));
    if (!world.job.indoor) this.hear(nearby, cell, k, 0);
    for (let i = 0; world.job.indoor && i < heard.count; i++) {
      // A block of links has one user's height and building.
      const single = this.single[k];
      single.links.count = 0;
      single.add(world.window, nearby.links.x.get(i), nearby.links.y.get(i), nearby.labels.get(i));
      this.hear(single, cell, k, i);
    }
    const replaced = nearby.find(this.scheduled.get(cell), 1);
    if (replaced > 0) heard.levels.set(replaced, ABSENT);
    heard.levels.store(heard.count, f32x4.splat(ABSENT));
    reception.server = heard;
    reception.link = 0;
  }

  /** Writes the levels at which a cell hears some users, from entry `to` of its tier's block. */
  private hear(users: Nearby, cell: i32, k: i32, to: i32): void {
    const world = this.world;
    const stations = world.tiers[k];
    const links = users.links;
    const heard = this.reception.blocks[k];
    world.linkToUsers(k, (cell - stations.firstCell) / stations.sectors, users);
    const from = links.stride * ((cell - stations.firstCell) % stations.sectors);
    const power = <f32>world.channels[k].power(links, from);
    const sent = this.sent.data;
    const labels = users.labels.data;
    const levels = links.levels.data + 4 * from;
    const out = heard.levels.data + 4 * to;
    for (let at: usize = 0, end = (<usize>links.count) << 2; at < end; at += 4) {
      const own = load<f32>(sent + (load<usize>(labels + at) << 2));
      store<f32>(out + at, load<f32>(levels + at) - power + own);
    }
    if (stations.tier.sight)
      memory.copy(heard.clear.data + 4 * to, links.clear.data, 4 * links.count);
  }
}
