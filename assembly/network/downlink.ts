import { ABSENT } from "../channel/links";
import { F32 } from "../math/f32";
import { needsInterference } from "../receiver/meter";
import { Reception } from "../receiver/reception";
import { Grid } from "./grid";
import { isEndless } from "./horizon";
import { Integers } from "./integers";
import { Nearby } from "./nearby";
import { Scatter } from "./points";
import { kindOf } from "./reach";
import { World } from "./world";

/** Fills a reception with what one user of a whole network hears from the stations. */
@final
export class Downlink {
  nearby: Nearby[] = [];
  /** For each tier: the stations that send, and their share of those deployed. */
  private senders: Grid[] = [];
  private shares: Float64Array;
  private awake: Grid[] = [];
  private points: Scatter;
  private labels: Integers = new Integers();
  /** The users in each cell, once empty ones sleep. */
  private loads: Integers | null = null;

  constructor(
    private world: World,
    private reception: Reception,
  ) {
    this.shares = new Float64Array(world.tiers.length);
    this.points = new Scatter(world.window);
    for (let k = 0; k < world.tiers.length; k++) {
      this.nearby.push(new Nearby(world.channels[k].newLinks()));
      this.senders.push(world.tiers[k].grid);
      this.awake.push(new Grid(world.window));
      reception.blocks.push(this.nearby[k].links);
    }
  }

  /** Starts on a new network. Given its cells' loads, empty ones of the tiers that sleep do so. */
  begin(loads: Integers | null): void {
    this.loads = loads;
    for (let k = 0; k < this.senders.length; k++) {
      const stations = this.world.tiers[k];
      const sleeps = loads != null && stations.tier.sleeps;
      const live = stations.cells > 0 ? <f64>stations.live.count / stations.deployed.count : 1;
      this.senders[k] = sleeps ? this.awake[k] : stations.grid;
      this.shares[k] = sleeps ? this.wake(k, loads!) : live;
    }
  }

  /** Finds the stations of a tier that have users, and returns the share of cells that do. */
  private wake(k: i32, loads: Integers): f64 {
    const stations = this.world.tiers[k];
    let busy = 0;
    let all = 0;
    this.points.count = 0;
    this.labels.reserve(stations.deployed.count);
    for (let i = 0, cell = stations.firstCell; i < stations.deployed.count; i++) {
      let cells = 0;
      for (let s = 0; s < stations.sectors; s++) cells += <i32>(loads.get(cell++) > 0);
      if (this.world.isAmongUsers(k, i)) {
        busy += cells;
        all += stations.sectors;
      }
      if (cells == 0) continue;
      this.labels.set(this.points.count, i);
      this.points.take(stations.deployed, i);
    }
    this.awake[k].fill(this.points, this.labels);
    return all > 0 ? <f64>busy / all : 1;
  }

  /** For a user whom this cell serves. */
  receive(user: i32, cell: i32): void {
    const world = this.world;
    const k = world.tierOf(cell);
    const stations = world.tiers[k];
    const station = (cell - stations.firstCell) / stations.sectors;
    const own = this.nearby[k];
    const isNeeded = needsInterference(world.job);
    for (let j = 0; j < this.nearby.length; j++) {
      this.nearby[j].links.count = 0;
      if (isNeeded && world.tiers[j].tier.band == stations.tier.band) this.gather(user, k, j);
    }
    let at = own.find(station);
    if (at < 0) {
      at = own.links.count;
      world.addStation(own, user, k, station);
    }
    for (let j = 0; j < this.nearby.length; j++) this.link(user, j, cell);
    this.reception.server = own.links;
    this.reception.link = at + own.links.stride * ((cell - stations.firstCell) % stations.sectors);
  }

  /** For a user who has no server yet. */
  gatherAll(user: i32): void {
    for (let j = 0; j < this.nearby.length; j++) {
      this.nearby[j].links.count = 0;
      this.gather(user, j, j);
      this.link(user, j, -1);
    }
  }

  /** Finds tier j's stations about a user of tier k, and sets the far field of the rest. */
  private gather(user: i32, k: i32, j: i32): void {
    const world = this.world;
    const tier = world.job.tiers[j];
    // Where there are no users, no sleeper wakes.
    const goesOn = isEndless(tier) && (world.habitat.goesOn || !this.loads || !tier.sleeps);
    const cut = world.horizon.cut(k, j);
    const outer = goesOn ? <f32>F32.wideExp2(cut) : <f32>Infinity;
    this.senders[j].gather(
      world.users.x.get(user),
      world.users.y.get(user),
      0,
      outer,
      this.nearby[j],
    );
    if (!goesOn) return this.reception.setFarField(j, f32x4.splat(0), 0);
    const dweller = world.dweller(user);
    const level = world.horizon.farLevel(k, j);
    const weak = world.horizon.reaches[j].weakOf(cut, level, kindOf(dweller));
    const scale = F32.of(tier.intensity * tier.interfering * this.shares[j]);
    this.reception.setFarField(j, f32x4.mul(weak, scale), level - dweller.entryLoss(tier));
  }

  private link(user: i32, j: i32, server: i32): void {
    const stations = this.world.tiers[j];
    const nearby = this.nearby[j];
    const links = nearby.links;
    const loads = this.loads;
    if (links.count == 0) return;
    this.world.linkToStations(user, j, nearby);
    if (!loads || !stations.tier.sleeps || stations.sectors == 1) return;
    for (let i = 0; i < links.count; i++) {
      const first = stations.firstCell + nearby.labels.get(i) * stations.sectors;
      for (let s = 0; s < stations.sectors; s++) {
        if (first + s != server && loads.get(first + s) == 0)
          links.levels.set(s * links.stride + i, ABSENT);
      }
    }
  }
}
