import { vectors } from "../math/floats";
import { Job } from "../model/job";
import { Lattice, LATTICE_DIMENSIONS } from "../random/lattice";
import { Random } from "../random/random";
import { Area } from "./area";
import { Deployment } from "./deployment";
import { Start } from "./layout";
import { CHUNK, Points } from "./points";

/** Farther from the plane's origin than any site. */
const FAR_AWAY = 1e9;

/** All tiers of one trial, about its user. Parents come before the tiers that they mute. */
@final
export class Network {
  tiers: Deployment[] = [];
  start: Start = new Start();
  /** The sites that users gather at, when that tier is fixed: those in the area. */
  hotSpots: i32[] = [];
  /** Where users exist, and where the measured one is. */
  area: Area;
  private place: Area;
  private uniforms: usize;
  private probes: Points = new Points();

  constructor(
    private job: Job,
    private random: Random,
  ) {
    this.area = new Area(job.area);
    this.place = new Area(job.place);
    this.uniforms = vectors(job.tiers.length + 1);
    for (let k = 0; k < job.tiers.length; k++) {
      const tier = job.tiers[k];
      this.tiers.push(new Deployment(tier, tier.mutedBy < 0 ? null : this.tiers[tier.mutedBy]));
    }
    if (job.clusterTier >= 0) this.findHotSpots(job);
  }

  private findHotSpots(job: Job): void {
    this.tiers[job.clusterTier].keepsMuted = true;
    const sites = job.tiers[job.clusterTier].sites;
    for (let i = 0, count = sites.length >> 1; i < count; i++) {
      if (this.area.contains(sites[i], sites[count + i])) this.hotSpots.push(i);
    }
  }

  /** Places a new user and starts every tier. A lattice spreads the numbers that matter most. */
  begin(lattice: Lattice | null): void {
    const place = this.place;
    const count = this.tiers.length;
    const uniforms = this.uniforms;
    const forUser = this.job.place.length > 0 ? 2 : 0;
    this.random.uniforms(uniforms, count + 1);
    if (lattice) {
      for (let i = 0; i < forUser; i++)
        store<f32>(uniforms + 16 * count + 4 * i, lattice.coordinate(i));
      for (let i = 0, d = forUser; i < 4; i++) {
        for (let k = 0; k < count && d < LATTICE_DIMENSIONS; k++) {
          store<f32>(uniforms + 16 * k + 4 * i, lattice.coordinate(d++));
        }
      }
    }
    if (forUser > 0) {
      place.locate(load<f32>(uniforms + 16 * count), load<f32>(uniforms + 16 * count, 4));
      this.start.userX = place.x;
      this.start.userY = place.y;
    }
    this.beginTiers(this.job.clusterTier >= 0 && this.joinCluster() ? this.job.clusterTier : -1);
  }

  /** Decides whether the user is a clustered one, and if so where its station is. */
  private joinCluster(): bool {
    const job = this.job;
    const start = this.start;
    const isClustered = this.random.uniform() <= job.clusterShare;
    const choice = this.random.uniform();
    start.anchorX = job.clusterSpread * this.random.normal();
    start.anchorY = job.clusterSpread * this.random.normal();
    if (!isClustered || !this.tiers[job.clusterTier].isFixed) return isClustered;
    const isPinned = job.place[0] == job.place[2];
    if (isPinned) return false;
    const sites = job.tiers[job.clusterTier].sites;
    const site = this.hotSpots[<i32>ceil(choice * this.hotSpots.length) - 1];
    start.userX = sites[site] - start.anchorX;
    start.userY = sites[(sites.length >> 1) + site] - start.anchorY;
    return false;
  }

  private beginTiers(anchored: i32): void {
    const start = this.start;
    for (let k = 0; k < this.tiers.length; k++) {
      const deployment = this.tiers[k];
      start.uniforms = v128.load(this.uniforms + 16 * k);
      start.anchored = k == anchored;
      deployment.begin(this.random, start);
      if (!start.anchored) continue;
      const radius = Math.hypot(start.anchorX, start.anchorY) + 2 * deployment.tier.minDistance;
      deployment.cover(radius * radius);
    }
  }

  /**
   * Measures the live shares that have no formula. Each batch does so from its own stream, so
   * the error of this is part of the spread between batches.
   */
  measureLiveShares(draws: i32): void {
    for (let k = 0; k < this.tiers.length; k++) {
      const deployment = this.tiers[k];
      if (deployment.tier.liveShare >= 0) continue;
      const step = 4 / deployment.parent!.tier.intensity;
      this.probes.count = 0;
      for (let i = 0; i < CHUNK; i++) {
        const r = sqrt(step * i);
        this.probes.push(r * Math.cos(2.4 * i), r * Math.sin(2.4 * i));
      }
      let clear = 0;
      this.start.userX = FAR_AWAY;
      for (let i = 0; i < draws; i++) {
        this.random.uniforms(this.uniforms, this.tiers.length);
        this.beginTiers(-1);
        clear += popcnt(deployment.clearOfHoles(this.probes, 0));
      }
      deployment.liveShare = <f64>clear / <f64>(CHUNK * draws);
    }
  }
}
