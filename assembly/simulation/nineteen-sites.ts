// The fast path for 3GPP's calibrations: one tier of 19 sites, without fast fading. A lane is a
// place. Most of a link's cost is its geometry and its random numbers, so users share both: each
// place has several, and each user takes its neighbour's marks, moved on by one site. Every user
// alone is exactly distributed, and the spread between batches holds what the sharing costs.
import { Channel } from "../channel/channel";
import { Links } from "../channel/links";
import { User } from "../channel/user";
import { Start } from "../layouts/layout";
import { NineteenLayout, SITES } from "../layouts/nineteen";
import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";
import { Job, Measure } from "../model/job";
import { Random } from "../random/random";
import { Exceedances } from "../receiver/exceedances";
import { Simulator } from "./simulator";

/** Places in a block, which share a floor and a depth, and users at each place. */
const PLACES = 8;
const USERS = 16;
const BLOCK = PLACES * USERS;
/** In whole pairs of vectors. */
const MARKS = (BLOCK + SITES + 7) & ~7;
/** Entry site·PLACES + place of a list is that of one link. */
const LINKS = SITES * PLACES;

@final
export class NineteenSitesSimulator extends Simulator {
  private channel: Channel;
  private layout: NineteenLayout;
  private noiseLevel: f64;
  private start: Start = new Start();
  private user: User;
  private links: Links;
  private exceedances: Exceedances;
  /** For each state and link: the median level of the best sector, and the standard deviation. */
  private medians: Floats[] = [new Floats(), new Floats()];
  private sigmas: Floats[] = [new Floats(), new Floats()];
  /** For each link: the power of the site's other sectors over its best one's. */
  private others: Floats = new Floats();
  /** User j of a block has entry j + s as its mark for site s. */
  private sights: Floats = new Floats();
  private shadows: Floats = new Floats();
  /** And entry j as its entry loss. */
  private walls: Floats = new Floats();
  /** For four users, each site's level. */
  private levels: usize = vectors(SITES);

  constructor(job: Job, random: Random) {
    super(job, random);
    const tier = job.tiers[0];
    const channel = new Channel(job, 0);
    const links = channel.newLinks();
    links.resize(LINKS);
    this.channel = channel;
    this.noiseLevel = Math.log2(job.noise);
    this.links = links;
    this.layout = new NineteenLayout(random, tier.intensity, tier.minDistance);
    this.user = new User(job);
    this.exceedances = new Exceedances(
      job.measure == Measure.Coverage ? job.thresholds : job.cutoffs,
      1,
    );
    this.others.reserve(LINKS);
    this.sights.reserve(MARKS);
    this.shadows.reserve(MARKS);
    this.walls.reserve(BLOCK);
    for (let state = 0; state < 2; state++) {
      this.medians[state].reserve(LINKS);
      this.sigmas[state].reserve(LINKS);
    }
  }

  protected run(trials: i32): void {
    for (let block = 0, left = trials; left > 0; block++) {
      this.lattice.moveTo(block);
      this.user.settle(this.lattice.coordinate(2), this.lattice.coordinate(3));
      this.place(block * PLACES);
      this.measure();
      this.drawMarks(block * BLOCK);
      for (let j = 0; j < BLOCK && left > 0; j += 4, left -= 4) this.addUsers(j, min(4, left));
    }
    this.sums[0] = trials;
    this.exceedances.flush(this.sums, 1, 0);
  }

  private place(first: i32): void {
    const links = this.links;
    const layout = this.layout;
    for (let i = 0; i < PLACES; i++) {
      this.lattice.moveTo(first + i);
      this.start.uniforms = f32x4(this.lattice.coordinate(0), this.lattice.coordinate(1), 0, 0);
      layout.findMiddle(this.start);
      links.x.set(i, <f32>layout.middleX);
      links.y.set(i, <f32>layout.middleY);
    }
    // Backwards, because the middle site's entries are what the others start from.
    for (let at = LINKS - 4; at >= 0; at -= 4) {
      const x = f32x4.add(links.x.load(at % PLACES), f32x4.splat(layout.x.get(at / PLACES)));
      const y = f32x4.add(links.y.load(at % PLACES), f32x4.splat(layout.y.get(at / PLACES)));
      links.x.store(at, x);
      links.y.store(at, y);
      links.u.store(at, F32.squaredLength(x, y));
    }
  }

  /** All that the users of a place have in common. */
  private measure(): void {
    const channel = this.channel;
    const links = this.links;
    const blocked = this.medians[0];
    const clear = this.medians[1];
    if (this.user.isAboveRoofs) this.random.uniforms(links.sight.data, LINKS / 4);
    links.chance.fill(LINKS, 0);
    channel.measure(links, this.user);
    for (let state = 0; state < channel.losses.length; state++) {
      channel.losses[state].levels(links, this.user, this.medians[state]);
      channel.losses[state].shadowing(links, this.user, this.sigmas[state]);
    }
    this.others.fill(LINKS, 0);
    const antenna = channel.antenna;
    if (!antenna) return;
    antenna.findBearings(links);
    antenna.findDips(links);
    for (let sector = 0; sector < links.sectors; sector++)
      antenna.radiate(links, sector, this.others);
    for (let i = 0; i < LINKS; i += 4) {
      let best = links.levels.load(i);
      for (let at = i + LINKS; at < links.size; at += LINKS) {
        // The sector that is not the best so far moves behind it.
        const level = links.levels.load(at);
        links.levels.store(at, f32x4.pmin(best, level));
        best = f32x4.pmax(best, level);
      }
      let others = f32x4.splat(0);
      for (let at = i + LINKS; at < links.size; at += LINKS)
        others = f32x4.add(others, F32.exp2(f32x4.sub(links.levels.load(at), best)));
      this.others.store(i, others);
      blocked.store(i, f32x4.add(blocked.load(i), best));
      clear.store(i, f32x4.add(clear.load(i), best));
    }
  }

  private drawMarks(first: i32): void {
    const lattice = this.lattice;
    const shadows = this.shadows;
    this.random.uniforms(shadows.data, MARKS / 4);
    this.random.uniforms(this.sights.data, MARKS / 4);
    for (let j = 0; j < MARKS; j += 4)
      shadows.store(j, Random.toNormal(shadows.load(j), this.sights.load(j)));
    this.random.uniforms(this.sights.data, MARKS / 4);
    for (let j = 0; j < BLOCK; j += 4) {
      lattice.moveTo(first + j);
      this.walls.store(j, Random.toNormal(lattice.ofFourPoints(5), lattice.ofFourPoints(6)));
      v128.store(this.levels, lattice.ofFourPoints(4));
      this.walls.store(
        j,
        this.user.entryLosses(this.job.tiers[0], this.levels, this.walls.data + 4 * j),
      );
    }
  }

  /** Four users, from the block's user j on, of whom the first `count` are recorded. */
  private addUsers(j: i32, count: i32): void {
    const job = this.job;
    const tier = job.tiers[0];
    const levels = this.levels;
    const place = j % PLACES;
    const blocked = this.medians[0];
    const clear = this.medians[1];
    const blockedSigmas = this.sigmas[0];
    const clearSigmas = this.sigmas[1];
    const chances = this.links.chance;
    const sights = this.sights;
    const shadows = this.shadows;
    let best = f32x4.splat(-Infinity);
    for (let site = 0, i = place; site < SITES; site++, i += PLACES) {
      const isClear = f32x4.le(sights.load(j + site), chances.load(i));
      const median = v128.bitselect(clear.load(i), blocked.load(i), isClear);
      const sigma = v128.bitselect(clearSigmas.load(i), blockedSigmas.load(i), isClear);
      const level = F32.mulAdd(sigma, shadows.load(j + site), median);
      v128.store(levels + 16 * site, level);
      best = f32x4.pmax(best, level);
    }
    const server = f32x4.sub(best, this.walls.load(j));
    if (job.measure == Measure.Coverage) {
      const noise = f32x4.pmin(f32x4.sub(F32.of(this.noiseLevel), server), f32x4.splat(100));
      const rest = f32x4.add(this.interference(place, best), F32.exp2(noise));
      v128.store(levels, f32x4.div(f32x4.splat(1), rest));
    } else {
      v128.store(
        levels,
        f32x4.sub(server, F32.of(job.measure == Measure.Power ? 0 : tier.power * Math.LOG2E)),
      );
    }
    for (let lane = 0; lane < count; lane++) {
      const value = load<f32>(levels + 4 * lane);
      this.exceedances.add(0, job.measure == Measure.Coverage ? value : F32.wideExp2(value));
    }
  }

  /** Over the server's power, from the levels that `addUsers` left. */
  private interference(place: i32, best: v128): v128 {
    let sum = f32x4.splat(0);
    for (let site = 0, i = place; site < SITES; site++, i += PLACES) {
      const level = v128.load(this.levels + 16 * site);
      const sectors = f32x4.add(
        this.others.load(i),
        v128.and(f32x4.splat(1), f32x4.lt(level, best)),
      );
      sum = F32.mulAdd(F32.exp2(f32x4.sub(level, best)), sectors, sum);
    }
    return sum;
  }
}
