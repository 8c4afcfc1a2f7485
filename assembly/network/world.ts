import { Channel } from "../channel/channel";
import { User } from "../channel/user";
import { Job } from "../model/job";
import { LayoutKind } from "../model/tier";
import { Random } from "../random/random";
import { Habitat, habitatOf } from "./habitat";
import { Horizon } from "./horizon";
import { Integers } from "./integers";
import { Marks } from "./marks";
import { Nearby } from "./nearby";
import { poissonCount, Scatter } from "./points";
import { Stations } from "./stations";
import { Window } from "./window";

/** Real sites crowd. A search among them allows for this many times their mean density. */
const CROWDING: f64 = 8;

/** One drawn network: its stations, its users, and the links between them. */
@final
export class World {
  horizon: Horizon;
  habitat: Habitat;
  window: Window;
  tiers: Stations[] = [];
  cells: i32 = 0;
  users: Scatter;
  /** The first so many users are where users are measured. */
  measurable: i32 = 0;
  /** One for each user where some are indoors, and otherwise one for all. */
  private dwellers: User[] = [];
  private housed: i32 = 0;
  private salt: i32 = 0;
  /** The stations that users gather at. */
  private centres: Integers = new Integers();
  private centreCount: i32 = 0;

  constructor(
    public job: Job,
    public channels: Channel[],
    public random: Random,
  ) {
    for (let k = 0; k < job.tiers.length; k++) {
      const tier = job.tiers[k];
      if (tier.layout != LayoutKind.Fixed) continue;
      const area = (job.area[2] - job.area[0]) * (job.area[3] - job.area[1]);
      tier.intensity = (CROWDING * Math.PI * (tier.sites.length >> 1)) / area;
    }
    const horizon = new Horizon(job, channels);
    const habitat = habitatOf(job, horizon);
    this.horizon = horizon;
    this.habitat = habitat;
    this.window = habitat.window;
    this.users = new Scatter(habitat.window);
    this.dwellers.push(new User(job));
    for (let k = 0; k < job.tiers.length; k++) {
      const tier = job.tiers[k];
      const parent: Stations | null = tier.mutedBy < 0 ? null : this.tiers[tier.mutedBy];
      this.tiers.push(new Stations(tier, channels[k].sectors, parent, habitat.window));
    }
  }

  /** Draws the stations, and leaves no user. */
  deploy(): void {
    const job = this.job;
    this.cells = 0;
    for (let k = 0; k < this.tiers.length; k++) {
      const stations = this.tiers[k];
      stations.deploy(this.random);
      if (k == job.clusterTier) this.findCentres(stations);
      stations.settle();
      stations.firstCell = this.cells;
      this.cells += stations.cells;
    }
    // Adding half the range keeps users' keys apart from those of the first tier's stations.
    this.salt = this.tiers[0].salt + (1 << 31);
    this.users.count = this.housed = this.measurable = 0;
  }

  private findCentres(stations: Stations): void {
    const job = this.job;
    const deployed = stations.deployed;
    // A clustered user's own station is one more than a Poisson process has (Slivnyak's theorem).
    if (stations.tier.layout == LayoutKind.Poisson && this.random.uniform() <= job.clusterShare) {
      this.users.count = 0;
      this.habitat.addMeasured(this.users, 1, this.random);
      this.addAbout(deployed, this.users, 0);
    }
    this.centres.reserve(deployed.count);
    this.centreCount = 0;
    for (let i = 0; i < deployed.count; i++) {
      if (this.habitat.contains(deployed.x.get(i), deployed.y.get(i)))
        this.centres.set(this.centreCount++, i);
    }
  }

  /** Adds a point a cluster's spread away from another. */
  private addAbout(points: Scatter, centres: Scatter, i: i32): void {
    const spread = this.job.clusterSpread;
    const x = centres.x.get(i) + spread * this.random.normal();
    points.push(x, centres.y.get(i) + spread * this.random.normal());
  }

  private addClustered(count: i32): void {
    const stations = this.tiers[this.job.clusterTier].deployed;
    for (let i = 0; i < count; i++)
      this.addAbout(this.users, stations, this.centres.get(pick(this.random, this.centreCount)));
  }

  /** Adds users as Poisson processes: this many in each m², of which a share is clustered. */
  addUsers(density: f64, clusterShare: f64): void {
    const habitat = this.habitat;
    const random = this.random;
    const even = density * (1 - clusterShare);
    const isPinned = habitat.measuredArea == 0;
    habitat.addMeasured(this.users, poissonCount(random, even * habitat.measuredArea), random);
    this.measurable = this.users.count;
    if (clusterShare > 0) {
      const tier = this.job.tiers[this.job.clusterTier];
      const area =
        tier.layout == LayoutKind.Fixed
          ? habitat.measuredArea + habitat.otherArea
          : (this.centreCount * Math.PI) / tier.intensity;
      this.addClustered(poissonCount(random, density * clusterShare * area));
      if (!isPinned) this.measurable = this.users.count;
    }
    habitat.addOthers(this.users, poissonCount(random, even * habitat.otherArea), random);
    habitat.addSurrounding(this.users, density, random);
    this.house();
  }

  /** Adds users of the kind that is measured. */
  addTypical(count: i32): void {
    const mayCluster = this.centreCount > 0 && this.habitat.measuredArea > 0;
    let clustered = 0;
    for (let i = 0; mayCluster && i < count; i++)
      clustered += <i32>(this.random.uniform() <= this.job.clusterShare);
    this.habitat.addTypical(this.users, count - clustered, this.random);
    if (clustered > 0) this.addClustered(clustered);
    this.house();
  }

  /** Puts the users that are new indoors or outdoors. */
  house(): void {
    for (; this.job.indoor && this.housed < this.users.count; this.housed++) {
      if (this.housed == this.dwellers.length) this.dwellers.push(new User(this.job));
      this.dwellers[this.housed].draw(this.random);
    }
  }

  @inline dweller(user: i32): User {
    return this.dwellers[this.job.indoor ? user : 0];
  }

  /** Adds one of tier k's stations to those about a user. */
  addStation(stations: Nearby, user: i32, k: i32, station: i32): void {
    const deployed = this.tiers[k].deployed;
    const dx = deployed.x.get(station) - this.users.x.get(user);
    stations.add(this.window, dx, deployed.y.get(station) - this.users.y.get(user), station);
  }

  /** The levels of one user's links to some of tier k's stations. */
  linkToStations(user: i32, k: i32, stations: Nearby): void {
    const channel = this.channels[k];
    const links = stations.links;
    const salt = i32x4.splat(this.tiers[k].salt);
    for (let i = 0; !channel.isPlain && i < links.count; i += 4) {
      const labels = stations.labels.load(i);
      links.sites.store(i, f32x4.convert_i32x4_s(labels));
      if (channel.marks)
        Marks.hash(
          links,
          i,
          channel.marks,
          channel.tier,
          i32x4.add(labels, salt),
          this.keyOf(user),
        );
    }
    channel.evaluate(links, this.dweller(user));
  }

  /** The levels of one station's links to some users, who must all be housed alike. */
  linkToUsers(k: i32, station: i32, users: Nearby): void {
    const channel = this.channels[k];
    const links = users.links;
    const key = i32x4.splat(station + this.tiers[k].salt);
    for (let i = 0; !channel.isPlain && i < links.count; i += 4) {
      links.x.store(i, f32x4.neg(links.x.load(i)));
      links.y.store(i, f32x4.neg(links.y.load(i)));
      links.sites.store(i, f32x4.splat(<f32>station));
      const keys = i32x4.add(users.labels.load(i), i32x4.splat(this.salt));
      if (channel.marks) Marks.hash(links, i, channel.marks, channel.tier, key, keys);
    }
    channel.evaluate(links, this.dweller(users.labels.get(0)));
  }

  @inline private keyOf(user: i32): v128 {
    return i32x4.splat(user + this.salt);
  }

  /** Whether one of tier k's deployed stations is where users exist. */
  isAmongUsers(k: i32, station: i32): bool {
    const deployed = this.tiers[k].deployed;
    return (
      this.window.wraps ||
      this.habitat.isInhabited(deployed.x.get(station), deployed.y.get(station))
    );
  }

  /** The tier that a cell belongs to. */
  tierOf(cell: i32): i32 {
    let k = this.tiers.length - 1;
    while (this.tiers[k].firstCell > cell) k--;
    return k;
  }
}

/** One of 0 to count - 1. */
export function pick(random: Random, count: i32): i32 {
  return <i32>ceil(random.uniform() * count) - 1;
}
