// A rectangle of users under any link model: the sites that are near it, and the mean and the
// variance of the interference from the others. These count as their mean over states and shadowing.
import { PatternKind } from "../../build/records/enums";
import { MOST_FLOORS, User } from "../channel/user";
import { BYTES, FarSums, GRID, GRID_X, GRID_Y, Rectangle } from "../links/far-sums";
import { F32 } from "../math/f32";
import { Job } from "../model/job";
import { stillWorking } from "../model/progress";
import { Tier } from "../model/tier";
import { Sites } from "./sites";

const NODES = 4 * GRID;
/** Empirical: links that are less likely than this to serve may be far. */
const RARE = 0.002;
/** For each node, in mW and mW². */
const MEANS = memory.data(8 * NODES, 8);
const VARIANCES = memory.data(8 * NODES, 8);

/** Users hear the same from far sites if they are of one kind: outdoors, or indoors on one floor. */
export function kindOf(user: User): i32 {
  return user.isIndoor ? 1 + user.floor : 0;
}

function kindsOf(job: Job): i32 {
  const indoor = job.indoor;
  return !indoor || job.placesSeed < 0 ? 1 : indoor.hasFloors ? 1 + MOST_FLOORS : 2;
}

/** Between the directions in which the horizontal cut is 3 dB down. */
function beamwidthOf(tier: Tier): f64 {
  const antenna = tier.antenna;
  if (!antenna) return 360;
  if (antenna.pattern != PatternKind.File) return antenna.beamwidth;
  let width = 1.0;
  for (let i = 0; i < 360; i++) width += <f64>(antenna.horizontal[i] < 3);
  return width;
}

/** What one tier is to a rectangle. */
@final
export class Surroundings {
  /** How many of its first sites are near. */
  near: i32;
  /** For each kind of user. Their `unit` is the greatest level that a far link is likely to have. */
  far: FarSums[] = [];
  private user: User;
  private steepest: f64 = 0;
  private beamwidth: f64;
  /** Distances on the ground at which a link's mean has a kink or a step, which no polynomial follows. */
  private kinks: f64[] = [];

  constructor(
    job: Job,
    private sites: Sites,
    private box: Rectangle,
  ) {
    const tier = sites.tier;
    const sight = sites.channel.sight;
    this.near = sites.count;
    this.user = new User(job);
    this.beamwidth = beamwidthOf(tier);
    for (let kind = 0; kind < kindsOf(job); kind++) this.far.push(new FarSums(box, 2));
    if (sight) this.kinks = sight.kinks.slice();
    for (let s = 0; s < tier.states.length; s++) {
      const loss = tier.states[s].loss;
      for (let i = 0; i < loss.slopes; i++) {
        this.steepest = max(this.steepest, loss.betas[i]);
        if (i > 0) this.kinks.push(sqrt(max(0, Math.exp(loss.start(i)) - tier.heightSquared)));
      }
    }
  }

  /** Once the rectangle is set, within its parent's: takes over that one's sites and sums. */
  inherit(parent: Surroundings): void {
    this.sortOut(parent.near);
    for (let kind = 0; kind < this.far.length; kind++) {
      const far = this.far[kind];
      this.user.moveTo(kind > 0, max(0, kind - 1), 0);
      far.unit = parent.far[kind].unit;
      for (let node = 0; node < NODES && this.near < parent.near; node++)
        far.unit = max(far.unit, this.sumAt(node, parent.near));
      far.resample(parent.far[kind]);
      const scale = Math.pow(2, -far.unit);
      for (let node = 0; node < NODES && this.near < parent.near; node++) {
        const at = far.moments + 4 * node;
        store<f32>(at, load<f32>(at) + <f32>(scale * load<f64>(MEANS + 8 * node)));
        const variance = scale * (scale * load<f64>(VARIANCES + 8 * node));
        store<f32>(at, load<f32>(at, BYTES) + <f32>variance, BYTES);
      }
      stillWorking();
    }
  }

  private distance(i: i32): f64 {
    const dx = this.sites.x(i) - this.box.x;
    const dy = this.sites.y(i) - this.box.y;
    return sqrt(dx * dx + dy * dy);
  }

  /** Moves the near sites, of the first `count`, to the front. */
  private sortOut(count: i32): void {
    const radius = this.box.radius;
    let nearest: f64 = Infinity;
    for (let i = 0; i < count; i++) nearest = min(nearest, this.distance(i));
    // The first keeps everybody's nearest site. The second is empirical, and holds the SINR to
    // 0.01 dB. By the last, the rectangle spans under a beamwidth.
    const reach = max(
      max(1.0001 * nearest + 2 * radius, (1.2 + 0.8 * this.steepest) * radius),
      (radius * 180) / this.beamwidth,
    );
    this.near = 0;
    for (let i = 0; i < count; i++) {
      const distance = this.distance(i);
      let isNear = distance <= reach || this.isCorrected(i);
      for (let n = 0; n < this.kinks.length; n++)
        isNear = isNear || abs(distance - this.kinks[n]) <= radius;
      if (isNear) this.sites.swap(i, this.near++);
    }
  }

  /** A measured correction is rough, so a site is near wherever it has one. */
  private isCorrected(i: i32): bool {
    const cells = this.sites.channel.cells;
    const corrections = cells ? cells.corrections : null;
    if (!corrections) return false;
    const box = this.box;
    const x = box.x - this.sites.x(i);
    const y = box.y - this.sites.y(i);
    for (let sector = 0; sector < cells!.sectors; sector++) {
      const cell = cells!.cellAt(this.sites.number(i), sector);
      if (cell < 0) break;
      if (
        corrections.touches(
          cell,
          x - box.halfWidth,
          y - box.halfHeight,
          x + box.halfWidth,
          y + box.halfHeight,
        )
      )
        return true;
    }
    return false;
  }

  /** Sums the sites from `near` to `end` at one node, and gives their greatest likely level. */
  private sumAt(node: i32, end: i32): f64 {
    const sites = this.sites;
    const links = sites.links;
    const x = this.box.x + this.box.halfWidth * load<f32>(GRID_X + 4 * node);
    const y = this.box.y + this.box.halfHeight * load<f32>(GRID_Y + 4 * node);
    sites.aim(x, y, this.near, end);
    links.clearMarks();
    sites.channel.measure(links, this.user);
    store<f64>(MEANS + 8 * node, 0);
    store<f64>(VARIANCES + 8 * node, 0);
    let greatest = -Infinity;
    const hasStates = sites.interferers.length > 1;
    const states = sites.field ? sites.interferers.length : 1;
    for (let state = 0; state < states; state++) {
      for (let i = 0; i < links.count && hasStates; i += 4)
        links.clear.store(i, sites.field ? F32.of(state) : links.chance.load(i));
      sites.channel.attenuate(links, this.user, 0);
      greatest = max(greatest, this.addState(node, state));
    }
    return greatest;
  }

  /** Adds the links' levels in one state, each weighted by its chance and its mean over the marks. */
  private addState(node: i32, state: i32): f64 {
    const sites = this.sites;
    const links = sites.links;
    const anisotropy = sites.tier.anisotropy;
    const one = f32x4.splat(1);
    const unit = links.levels.get(links.levels.indexOfLeast(links.size, -1));
    sites.gains.reserve(links.size);
    links.gains(sites.gains.data, unit);
    let sum = f32x4.splat(0);
    let squares = f32x4.splat(0);
    let greatest = f32x4.splat(<f32>(sites.field ? -Infinity : unit));
    for (let i = 0; i < links.count; i += 4) {
      let chance = one;
      let factor = one;
      let rise = f32x4.splat(0);
      if (sites.field) {
        if (sites.interferers.length > 1)
          chance = state ? links.chance.load(i) : f32x4.sub(one, links.chance.load(i));
        // E[2^(σZ)] = 2^(σ²·ln 2/2), and P(Z > z) is below e^(-z²/2).
        const sigma = links.sigma.load(i);
        factor = F32.exp2(f32x4.mul(f32x4.mul(sigma, sigma), F32.of(0.5 * Math.LN2)));
        const odds = F32.log2(f32x4.pmax(f32x4.mul(chance, F32.of(1 / RARE)), one));
        rise = f32x4.mul(sigma, f32x4.sqrt(f32x4.mul(odds, F32.of(2 * Math.LN2))));
        if (anisotropy) {
          // The level is uniform within ±a, and its mean gain is sinh(a·ln 2)/(a·ln 2).
          const a = f32x4.pmax(
            f32x4.mul(f32x4.abs(links.v.load(i)), F32.of(anisotropy.spread)),
            f32x4.splat(0.01),
          );
          const twice = f32x4.sub(F32.exp2(a), F32.exp2(f32x4.neg(a)));
          factor = f32x4.mul(factor, f32x4.div(twice, f32x4.mul(a, F32.of(2 * Math.LN2))));
          rise = f32x4.add(rise, a);
        }
      }
      // Spare lanes may hold anything.
      const isThere = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(links.count - i));
      const isLikely = v128.and(isThere, f32x4.gt(chance, F32.of(RARE / 100)));
      for (let at = i; at < links.size; at += links.stride) {
        const gain = f32x4.mul(sites.gains.load(at), factor);
        const share = f32x4.mul(gain, chance);
        sum = f32x4.add(sum, v128.and(share, isThere));
        squares = f32x4.add(
          squares,
          v128.and(f32x4.mul(share, f32x4.pmax(gain, f32x4.splat(1e-7))), isThere),
        );
        const level = f32x4.add(links.levels.load(at), rise);
        greatest = v128.bitselect(f32x4.pmax(greatest, level), greatest, isLikely);
      }
    }
    const power = F32.wideExp2(unit);
    const interferer = sites.interferers[state];
    const mean = MEANS + 8 * node;
    const variance = VARIANCES + 8 * node;
    store<f64>(mean, load<f64>(mean) + interferer.mean * F32.sum(sum) * power);
    store<f64>(
      variance,
      load<f64>(variance) + interferer.variance * F32.sum(squares) * power * power,
    );
    return -F32.least(f32x4.neg(greatest));
  }
}

@final
export class Neighbourhood extends Rectangle {
  tiers: Surroundings[] = [];

  /** Starts as the whole plane, to which every site is near. */
  constructor(job: Job, sites: Sites[]) {
    super();
    for (let k = 0; k < sites.length; k++) this.tiers.push(new Surroundings(job, sites[k], this));
  }
}
