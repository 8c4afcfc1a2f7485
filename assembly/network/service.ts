import { F32 } from "../math/f32";
import { Association } from "../model/job";
import { stillWorking } from "../model/progress";
import { Balance } from "./balance";
import { Bins, Integers } from "./integers";
import { Nearby } from "./nearby";
import { PlainSearch } from "./plain-search";
import { ServerSearch } from "./server-search";
import { Uplink } from "./uplink";
import { World } from "./world";

/** Where every cell has a user, this many a cell are first drawn over the whole network. */
const USERS_A_CELL: f64 = 8;
/**
 * A cell that those miss is small. It gets this many tries in each of ever smaller discs about its
 * station. A disc is some ten times what the cell can be, having been missed in the one before.
 */
const TRIES = 32;
const SHRINKING: f64 = 3;
const DISCS = 12;

/** Who serves whom in a whole network, on the link that the job asks about. */
@final
export class Service {
  /** For each user: its cell, and whether it is served while the blanked tier is silent. */
  cells: Integers = new Integers();
  inBlank: Integers = new Integers();
  /** For each cell: its users, their number, and how many of them are served in that time. */
  members: Bins = new Bins();
  loads: Integers = new Integers();
  blankLoads: Integers = new Integers();
  balance: Balance | null = null;
  private downlink: ServerSearch;
  private search: ServerSearch;
  private plain: PlainSearch;
  private own: Nearby[] = [];

  constructor(
    private world: World,
    private uplink: Uplink | null,
  ) {
    const job = world.job;
    const downlink = new ServerSearch(world, false);
    this.downlink = downlink;
    const search = uplink && job.uplink!.isDecoupled ? new ServerSearch(world, true) : downlink;
    this.search = search;
    this.plain = new PlainSearch(world, search);
    if (job.association == Association.LoadAware) this.balance = new Balance(world);
    for (let k = 0; k < world.tiers.length; k++)
      this.own.push(new Nearby(world.channels[k].newLinks()));
  }

  /** Draws and serves the users that load the network, and after them `typical` who add no load. */
  populate(typical: i32): void {
    const world = this.world;
    const job = world.job;
    if (this.uplink && job.userDensity == 0) this.fillEveryCell(typical);
    else this.scatterUsers(typical);
    this.loads.reserve(world.cells);
    this.blankLoads.zero(world.cells);
    for (let cell = 0; cell < world.cells; cell++) this.loads.set(cell, this.members.size(cell));
    for (let user = 0; job.blankedTier >= 0 && user < world.users.count - typical; user++) {
      const cell = this.cells.get(user);
      this.blankLoads.set(cell, this.blankLoads.get(cell) + this.inBlank.get(user));
    }
  }

  private scatterUsers(typical: i32): void {
    const world = this.world;
    const balance = this.balance;
    // These users are measured themselves, and a user sees one more than a Poisson process has.
    if (balance) world.addTypical(1);
    world.addUsers(world.job.userDensity, world.job.clusterShare);
    world.addTypical(typical);
    this.serveAll();
    if (balance) this.rebalance(balance);
    this.members.sort(this.cells, world.users.count - typical, world.cells);
  }

  private fillEveryCell(typical: i32): void {
    const world = this.world;
    const users = world.users;
    world.addUsers((USERS_A_CELL * world.cells) / world.habitat.inhabitedArea, 0);
    this.serveAll();
    this.members.sort(this.cells, users.count, world.cells);
    this.fillEmptyCells();
    world.addTypical(typical);
    for (let user = users.count - typical; user < users.count; user++) this.serve(user);
  }

  private serveAll(): void {
    const plain = this.plain;
    const uplink = this.uplink;
    const count = this.world.users.count;
    if (!plain.suits) {
      for (let user = 0; user < count; user++) this.serve(user);
      return;
    }
    plain.findAll();
    this.cells.reserve(count);
    this.inBlank.reserve(count);
    for (let i = 0; i < count; i++) {
      const user = plain.tiles.labels.get(i);
      this.cells.set(user, plain.cells.get(i));
      this.inBlank.set(user, plain.inBlank.get(i));
      if (uplink) uplink.control(user, plain.losses.get(i));
    }
  }

  /** Finds a user's cell and power. */
  private serve(user: i32): void {
    const search = this.search;
    const uplink = this.uplink;
    if (user % 1024 == 0) stillWorking();
    search.find(user);
    this.cells.reserve(user + 1);
    this.inBlank.reserve(user + 1);
    this.cells.set(user, search.cell);
    this.inBlank.set(user, <i32>search.isInBlank);
    if (!uplink) return;
    const tier = this.world.job.tiers[search.tier];
    const hasOwnPower = tier.cells != null && search == this.downlink;
    uplink.control(user, hasOwnPower ? this.lossOf(user) : tier.power * Math.LOG2E - search.level);
  }

  /** Whether a user's two servers differ. */
  isDecoupled(user: i32): bool {
    const balance = this.balance;
    if (this.search == this.downlink) return false;
    if (balance) return balance.cellOf(user) != this.cells.get(user);
    this.downlink.find(user);
    return this.downlink.cell != this.cells.get(user);
  }

  private rebalance(balance: Balance): void {
    const users = this.world.users.count;
    const uplink = this.uplink;
    balance.assign(users, this.cells);
    for (let user = 0; user < users && this.search == this.downlink; user++) {
      this.cells.set(user, balance.cellOf(user));
      if (uplink) uplink.control(user, this.lossOf(user));
    }
  }

  /** Of a user's link to its cell. */
  private lossOf(user: i32): f64 {
    const world = this.world;
    const k = world.tierOf(this.cells.get(user));
    const stations = world.tiers[k];
    const cell = this.cells.get(user) - stations.firstCell;
    const own = this.own[k];
    own.links.count = 0;
    world.addStation(own, user, k, cell / stations.sectors);
    world.linkToStations(user, k, own);
    const link = own.links.stride * (cell % stations.sectors);
    return world.channels[k].power(own.links, link) - own.links.levels.get(link);
  }

  private fillEmptyCells(): void {
    const world = this.world;
    const users = world.users;
    const before = users.count;
    for (let k = 0; k < world.tiers.length; k++) {
      const stations = world.tiers[k];
      const cells = world.channels[k].cells;
      for (let i = 0; i < stations.live.count; i++) {
        const station = stations.liveLabels.get(i);
        for (let s = 0; s < stations.sectors; s++) {
          const cell = stations.firstCell + station * stations.sectors + s;
          if (this.members.size(cell) > 0 || (cells && cells.cellAt(station, s) < 0)) continue;
          this.seekUser(
            cell,
            stations.live.x.get(i),
            stations.live.y.get(i),
            world.horizon.cells[k],
          );
        }
      }
    }
    // The tries that missed their cell go to one past the last, where nobody looks.
    if (users.count > before) this.members.sort(this.cells, users.count, world.cells + 1);
  }

  /** Adds users within a squared distance u of a cell's station, until one is in the cell. */
  private seekUser(cell: i32, x: f64, y: f64, u: f64): void {
    const world = this.world;
    for (let disc = 0; disc < DISCS; disc++, u /= SHRINKING) {
      for (let i = 0; i < TRIES; i++) {
        const radius = sqrt(u * world.random.uniform());
        const turns = F32.of(world.random.uniform());
        const tryX = x + radius * F32.first(F32.cos(turns));
        const tryY = y + radius * F32.first(F32.sin(turns));
        if (!world.habitat.isInhabited(tryX, tryY)) continue;
        const user = world.users.count;
        world.users.push(tryX, tryY);
        world.house();
        this.serve(user);
        if (this.cells.get(user) == cell) return;
        this.cells.set(user, world.cells);
      }
    }
  }
}
