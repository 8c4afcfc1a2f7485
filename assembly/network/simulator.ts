// Simulates what depends on the other users: the uplink, sleeping, load-aware association, and the
// load of cells that distance does not rule. It draws whole networks and measures many users in
// each. A batch has networks of its own, so batches are independent, and their spread is honest.
import { F32 } from "../math/f32";
import { addBusyCells, Figure } from "../model/figures";
import { Job } from "../model/job";
import { reportProgress } from "../model/progress";
import { Random } from "../random/random";
import { Meter } from "../receiver/meter";
import { Reception } from "../receiver/reception";
import { Simulator } from "../simulation/simulator";
import { Downlink } from "./downlink";
import { isEndless } from "./horizon";
import { Service } from "./service";
import { Uplink } from "./uplink";
import { pick, World } from "./world";

/**
 * Empirical: users measured in one network, for each of its stations and for each of its users.
 * More would tell little that is new, and with fewer the drawing would be most of the work.
 */
const FOR_EACH_STATION: f64 = 0.7;
const FOR_EACH_USER: f64 = 0.08;
/** The uplink schedules anew after this many measured users a cell. */
const FOR_EACH_SCHEDULE: f64 = 0.15;
/** A network that measures this many users is large enough to stand for its own far field. */
const LARGE: f64 = 1000;

@final
export class NetworkSimulator extends Simulator {
  private reception: Reception;
  private world: World;
  private service: Service;
  private uplink: Uplink | null;
  private downlink: Downlink | null;
  private meter: Meter | null = null;

  constructor(job: Job, random: Random) {
    super(job, random);
    const reception = new Reception(job);
    const world = new World(job, reception.channels, random);
    const uplink: Uplink | null = job.uplink ? new Uplink(world, reception) : null;
    this.reception = reception;
    this.world = world;
    this.uplink = uplink;
    this.downlink = uplink ? null : new Downlink(world, reception);
    this.service = new Service(world, uplink);
    this.meter = new Meter(job, reception, this.sums);
  }

  /** It must not depend on what is drawn, or large networks would count for more. */
  private get measuredInEach(): f64 {
    const job = this.job;
    const world = this.world;
    let stations = 0.0;
    for (let k = 0; k < job.tiers.length; k++) {
      const tier = job.tiers[k];
      const drawn = (tier.intensity * world.window.area) / Math.PI;
      stations += isEndless(tier) ? drawn : world.tiers[k].deployed.count;
    }
    const users = job.userDensity * world.habitat.inhabitedArea;
    return max(FOR_EACH_STATION * stations, (this.service.balance ? 1 : FOR_EACH_USER) * users);
  }

  protected run(trials: i32): void {
    const networks = <i32>min<f64>(trials, ceil(trials / this.measuredInEach));
    const uplink = this.uplink;
    if (uplink) uplink.far.forget();
    if (uplink && uplink.far.exists && this.measuredInEach < LARGE) this.rehearse(uplink);
    for (let n = 1, done = 0; n <= networks; n++) {
      const end = <i32>((<i64>trials * n) / networks);
      this.measureNetwork(done, end, trials);
      if (uplink) uplink.learnFarField();
      done = end;
    }
    this.meter!.finish();
  }

  /** Draws a network that is not measured, for the first one's far field. */
  private rehearse(uplink: Uplink): void {
    this.world.deploy();
    this.service.populate(0);
    uplink.schedule(this.service.members);
  }

  /** Measures trials from `first` up to `end`, of all in the batch, in one new network. */
  private measureNetwork(first: i32, end: i32, all: i32): void {
    const world = this.world;
    const service = this.service;
    const uplink = this.uplink;
    const isAmongLoad = service.balance != null;
    world.deploy();
    // Users are added to be measured, since a user of a Poisson process sees all of it beside itself.
    const added = isAmongLoad ? 0 : end - first;
    service.populate(added);
    if (!uplink) this.downlink!.begin(service.loads);
    const drawn = world.users.count - added;
    const start = isAmongLoad ? pick(this.random, world.measurable) : 0;
    const each = <i32>ceil(FOR_EACH_SCHEDULE * world.cells);
    for (let i = 0; i < end - first; i++) {
      if (i % 64 == 0) reportProgress(<f64>(first + i) / all);
      if (uplink && i % each == 0) uplink.schedule(service.members);
      // Clustered users come after the others, so a stride that fills the list keeps the mix fair.
      const step = <i32>((<i64>i * world.measurable) / (end - first));
      const user = isAmongLoad ? (start + step) % world.measurable : drawn + i;
      this.measure(user, isAmongLoad);
    }
    if (this.job.extras > 0) this.addBusyShares(end - first);
  }

  private measure(user: i32, isAmongLoad: bool): void {
    const job = this.job;
    const service = this.service;
    const uplink = this.uplink;
    const meter = this.meter!;
    const cell = service.cells.get(user);
    const isInBlank = service.inBlank.get(user) != 0;
    if (uplink) uplink.receive(user, cell);
    else this.downlink!.receive(user, cell);
    this.reception.isInBlank = isInBlank;
    meter.listen(this.random);
    const inBlank = service.blankLoads.get(cell);
    meter.record((isInBlank ? inBlank : service.loads.get(cell) - inBlank) + <i32>!isAmongLoad);
    if (job.extras == 0) return;
    const figures = job.groups * job.stride;
    if (isAmongLoad) this.sums[figures + Figure.Gap] += service.balance!.regretOf(user);
    if (!uplink) return;
    const power = uplink.sent.get(user) - job.uplink!.target * Math.LOG2E;
    this.sums[figures + Figure.Power] += F32.wideExp2(power);
    this.sums[figures + Figure.Decoupled] += <f64>service.isDecoupled(user);
  }

  /** Of the cells whose stations are in the area. */
  private addBusyShares(trials: i32): void {
    const world = this.world;
    for (let k = 0; k < world.tiers.length; k++) {
      const stations = world.tiers[k];
      const sites = world.channels[k].cells;
      let cells = 0;
      let busy = 0;
      for (let i = 0; i < stations.live.count; i++) {
        if (!world.habitat.contains(stations.live.x.get(i), stations.live.y.get(i))) continue;
        const station = stations.liveLabels.get(i);
        for (let s = 0; s < stations.sectors; s++) {
          cells += <i32>(!sites || sites.cellAt(station, s) >= 0);
          busy += <i32>(
            (this.service.loads.get(stations.firstCell + station * stations.sectors + s) > 0)
          );
        }
      }
      addBusyCells(this.job, this.sums, k, <f64>busy * trials, <f64>cells * trials);
    }
  }
}
