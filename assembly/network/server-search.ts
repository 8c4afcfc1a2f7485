import { ABSENT } from "../channel/links";
import { F32 } from "../math/f32";
import { Association } from "../model/job";
import { Nearby } from "./nearby";
import { World } from "./world";

/** Ranks this close are equal but for rounding, and then the nearer station wins. */
export const TIE: f64 = 2e-5;
/** A search starts with about this many of a tier's stations, and widens this much at a time. */
const FIRST_STATIONS: f64 = 12;
const WIDENING: f32 = 4;

/** Finds a user's server: by the job's association, or by the least loss. */
@final
export class ServerSearch {
  /** What `find` found. The cell is -1 if no station may serve. */
  cell: i32 = -1;
  /** Its mean level. By the least loss, as if the cell had the power of its tier. */
  level: f64 = 0;
  /** Whether the user would be the blanked tier's but for the biases. */
  isInBlank: bool = false;
  tier: i32 = 0;
  private rank: f64 = 0;
  private distance: f64 = 0;
  private strongest: f64 = 0;
  private strongestTier: i32 = 0;
  isNearest: bool;
  private nearby: Nearby[] = [];
  /** For each tier: what turns a level into a rank, and the squared distance searched so far. */
  shifts: Float64Array;
  private searched: Float32Array;
  /** How far a real cell's level may be above what the tier's Reach knows of. */
  private slacks: Float64Array;

  constructor(
    private world: World,
    private isByLoss: bool,
  ) {
    const tiers = world.job.tiers;
    this.isNearest = !isByLoss && world.job.association == Association.Nearest;
    this.shifts = new Float64Array(tiers.length);
    this.slacks = new Float64Array(tiers.length);
    this.searched = new Float32Array(tiers.length);
    for (let k = 0; k < tiers.length; k++) {
      this.nearby.push(new Nearby(world.channels[k].newLinks()));
      this.shifts[k] = (isByLoss ? -tiers[k].power : tiers[k].loss.bias) * Math.LOG2E;
      const cells = tiers[k].cells;
      if (!cells) continue;
      let least = 0.0;
      let most = 0.0;
      for (let c = 0; c < cells.offsets.length; c++) {
        least = min(least, cells.offsets[c]);
        most = max(most, cells.offsets[c]);
      }
      // Reach takes the first site for all. Other heights and tilts get 9 dB.
      this.slacks[k] = (most - least) * Math.LOG2E + 3;
    }
  }

  find(user: i32): void {
    const world = this.world;
    const x = world.users.x.get(user);
    const y = world.users.y.get(user);
    const count = world.tiers.length;
    let isOpen = false;
    this.cell = -1;
    this.rank = this.strongest = -Infinity;
    for (let k = 0; k < count; k++) {
      const stations = world.tiers[k];
      this.searched[k] = Infinity;
      if (stations.live.count == 0 || stations.isBarredAt(x, y)) continue;
      if (world.channels[k].isPlain || this.isNearest) this.enterNearest(user, k);
      else {
        this.searched[k] = 0;
        this.enterRing(user, k, <f32>(FIRST_STATIONS / stations.tier.intensity));
        isOpen = true;
      }
    }
    for (let k = 0; isOpen && k < count; k++) this.widen(user, k);
    const blanked = world.job.blankedTier;
    this.isInBlank = this.strongestTier == blanked && this.tier != blanked && !this.isNearest;
  }

  /** Searches on, while a farther station could be the server or the strongest. */
  private widen(user: i32, k: i32): void {
    const world = this.world;
    while (this.searched[k] < Infinity) {
      let level = this.rank - this.shifts[k];
      if (world.job.blankedTier >= 0) level = min(level, this.strongest);
      const reach = world.horizon.reaches[k].toBeat(level - this.slacks[k], world.dweller(user));
      if (reach <= this.searched[k]) return;
      this.enterRing(user, k, min(reach, WIDENING * this.searched[k]));
    }
  }

  private enterNearest(user: i32, k: i32): void {
    const world = this.world;
    const stations = world.tiers[k];
    const channel = world.channels[k];
    const x = world.users.x.get(user);
    const y = world.users.y.get(user);
    const station = stations.grid.nearest(x, y);
    if (channel.isPlain) {
      const v = channel.gain.logDistance(f32x4.splat(stations.grid.nearestU));
      const level = F32.first(channel.gain.level(v));
      return this.enter(k, stations.firstCell + station, level, F32.first(v));
    }
    this.nearby[k].links.count = 0;
    world.addStation(this.nearby[k], user, k, station);
    this.enterBest(user, k);
  }

  private enterRing(user: i32, k: i32, outer: f32): void {
    const world = this.world;
    const stations = world.tiers[k];
    const nearby = this.nearby[k];
    const users = world.users;
    // On a torus each station is met once, by the shortest way round.
    const isAll = outer > 1e3 * world.window.area || outer > 2 * world.window.widest;
    nearby.links.count = 0;
    if (isAll) outer = Infinity;
    stations.grid.gather(users.x.get(user), users.y.get(user), this.searched[k], outer, nearby);
    this.searched[k] = nearby.links.count == stations.live.count ? Infinity : outer;
    if (nearby.links.count > 0) this.enterBest(user, k);
  }

  private enterBest(user: i32, k: i32): void {
    const stations = this.world.tiers[k];
    const nearby = this.nearby[k];
    const links = nearby.links;
    this.world.linkToStations(user, k, nearby);
    if (this.isByLoss && stations.tier.cells) {
      const channel = this.world.channels[k];
      const power = stations.tier.power * Math.LOG2E;
      for (let at = 0; at < links.size; at++) {
        const level = links.levels.get(at);
        if (level > ABSENT) links.levels.set(at, level - <f32>(channel.power(links, at) - power));
      }
    }
    const link = links.levels.indexOfLeast(links.size, -1);
    const station = links.stationOf(link);
    const cell =
      stations.firstCell + nearby.labels.get(station) * stations.sectors + link / links.stride;
    const level = links.levels.get(link);
    this.enter(k, cell, level, links.v.get(station));
  }

  /** `distance` is log2 of the squared one. */
  @inline private enter(k: i32, cell: i32, level: f64, distance: f64): void {
    if (level > this.strongest) {
      this.strongest = level;
      this.strongestTier = k;
    }
    const rank = this.isNearest ? 0 : level + this.shifts[k];
    if (rank < this.rank - TIE || (rank <= this.rank + TIE && distance >= this.distance)) return;
    this.cell = cell;
    this.tier = k;
    this.rank = rank;
    this.distance = distance;
    this.level = level;
  }
}
