import { Area } from "../layouts/area";
import { ROW, spacingOf } from "../layouts/hexagonal";
import { Start } from "../layouts/layout";
import { NineteenLayout } from "../layouts/nineteen";
import { Job } from "../model/job";
import { LayoutKind, Tier } from "../model/tier";
import { Random } from "../random/random";
import { Horizon } from "./horizon";
import { poissonCount, Scatter } from "./points";
import { Surroundings } from "./surroundings";
import { Window } from "./window";

/** Clustered users are within this many spreads of their station, but for 4e-6 of them. */
const SPREADS: f64 = 5;
/** A clustered user sees one cluster more than others do. Among this many, that hardly counts. */
const LEAST_CLUSTERS: f64 = 256;
/** How much a second hexagonal tier may be stretched, to fit the torus of the first. */
const STRETCH: f64 = 1e-3;

/** Where users exist, and where the measured ones are. This one is a whole torus. */
export class Habitat {
  constructor(public window: Window) {}

  /** The m² on which users may be measured, and those on which they only add load. */
  get measuredArea(): f64 {
    return this.window.area;
  }

  get otherArea(): f64 {
    return 0;
  }

  addMeasured(points: Scatter, count: i32, random: Random): void {
    points.addUniform(random, count);
  }

  /** The same for users who add no load, and so need not be independent of each other. */
  addTypical(points: Scatter, count: i32, random: Random): void {
    if (this.window.wraps) points.addEven(random, count);
    else this.addMeasured(points, count, random);
  }

  addOthers(_points: Scatter, _count: i32, _random: Random): void {}

  contains(_x: f64, _y: f64): bool {
    return true;
  }

  /** The m² of all that and its Surroundings. */
  get inhabitedArea(): f64 {
    return this.measuredArea + this.otherArea;
  }

  addSurrounding(_points: Scatter, _density: f64, _random: Random): void {}

  isInhabited(x: f64, y: f64): bool {
    return this.contains(x, y);
  }

  /** Whether the cells of endless tiers have users however far away they are. */
  get goesOn(): bool {
    return this.window.wraps;
  }
}

/** An area among real sites, of which all or one place is measured. */
@final
class RealHabitat extends Habitat {
  constructor(
    window: Window,
    private job: Job,
    private area: Area,
    private place: Area,
    private about: Surroundings,
  ) {
    super(window);
  }

  get measuredArea(): f64 {
    return sizeOf(this.job.place);
  }

  get otherArea(): f64 {
    return sizeOf(this.job.area) - this.measuredArea;
  }

  addMeasured(points: Scatter, count: i32, random: Random): void {
    this.add(this.place, points, count, random);
  }

  addOthers(points: Scatter, count: i32, random: Random): void {
    this.add(this.area, points, count, random);
  }

  private add(area: Area, points: Scatter, count: i32, random: Random): void {
    for (let i = 0; i < count; i++) {
      area.locate(random.uniform(), random.uniform());
      points.push(area.x - this.window.left, area.y - this.window.bottom);
    }
  }

  contains(x: f64, y: f64): bool {
    return this.area.contains(x + this.window.left, y + this.window.bottom);
  }

  get inhabitedArea(): f64 {
    return max(sizeOf(this.job.area), this.about.size);
  }

  addSurrounding(points: Scatter, density: f64, random: Random): void {
    const about = this.about;
    for (let i = about.size > 0 ? poissonCount(random, density * about.size) : 0; i > 0; i--) {
      const x = about.left + (about.right - about.left) * random.uniform();
      const y = about.bottom + (about.top - about.bottom) * random.uniform();
      if (!this.area.contains(x, y)) points.push(x - this.window.left, y - this.window.bottom);
    }
  }

  isInhabited(x: f64, y: f64): bool {
    return this.contains(x, y) || this.about.contains(x + this.window.left, y + this.window.bottom);
  }

  get goesOn(): bool {
    return this.about.isWide;
  }
}

/** Nineteen hexagons, of which the middle one is measured. */
@final
class NineteenHabitat extends Habitat {
  private start: Start = new Start();

  constructor(
    window: Window,
    private tier: Tier,
    private layout: NineteenLayout,
    private random: Random,
    private sites: Scatter,
  ) {
    super(window);
  }

  get measuredArea(): f64 {
    return Math.PI * (1 / this.tier.intensity - this.tier.minDistance ** 2);
  }

  get otherArea(): f64 {
    return 18 * this.measuredArea;
  }

  addMeasured(points: Scatter, count: i32, random: Random): void {
    this.random.forkFrom(random);
    for (let i = 0; i < count; i++) this.addNear(0, points);
  }

  addOthers(points: Scatter, count: i32, random: Random): void {
    this.random.forkFrom(random);
    for (let i = 0; i < count; i++) this.addNear(<i32>ceil(18 * random.uniform()), points);
  }

  private addNear(site: i32, points: Scatter): void {
    const seen = this.layout.points;
    this.start.uniforms = f32x4(<f32>this.random.uniform(), <f32>this.random.uniform(), 0, 0);
    this.layout.begin(this.start);
    points.push(this.sites.x.get(site) - seen.x.get(0), this.sites.y.get(site) - seen.y.get(0));
  }

  /** A point is in the hexagon of its nearest site, if it is in any. */
  contains(x: f64, y: f64): bool {
    const half = spacingOf(this.tier.intensity) / 2;
    for (let i = 0; i < this.sites.count; i++) {
      const dx = abs(x - this.sites.x.get(i));
      const dy = abs(y - this.sites.y.get(i));
      if (max(dx, dx / 2 + ROW * dy) <= half) return Math.hypot(dx, dy) >= this.tier.minDistance;
    }
    return false;
  }
}

function sizeOf(box: Float64Array): f64 {
  return (box[2] - box[0]) * (box[3] - box[1]);
}

/** The sites of a tier of nineteen, about the plane's origin. */
export function addNineteen(tier: Tier, window: Window, sites: Scatter): void {
  const layout = new NineteenLayout(new Random(), tier.intensity, 0);
  const start = new Start();
  start.anchored = true;
  layout.begin(start);
  for (let i = 0; i < layout.points.count; i++)
    sites.push(layout.points.x.get(i) - window.left, layout.points.y.get(i) - window.bottom);
}

/** The least side, from `least` up, that holds a whole number of each hexagonal tier's periods. */
function sideFor(job: Job, least: f64, periodInSpacings: f64): f64 {
  const periods: f64[] = [];
  for (let k = 0; k < job.tiers.length; k++) {
    if (job.tiers[k].layout == LayoutKind.Hexagonal)
      periods.push(periodInSpacings * spacingOf(job.tiers[k].intensity));
  }
  let longest = 0.0;
  for (let i = 0; i < periods.length; i++) longest = max(longest, periods[i]);
  if (longest == 0) return least;
  let side = longest * (ceil(least / longest) - 1);
  for (let stretch = 1.0; stretch > STRETCH;) {
    side += longest;
    stretch = 0;
    for (let i = 0; i < periods.length; i++)
      stretch = max(stretch, abs((periods[i] * nearest(side / periods[i])) / side - 1));
  }
  return side;
}

/** A window about a rectangle of the plane, with room for what its users hear. */
function windowAbout(left: f64, bottom: f64, right: f64, top: f64, margin: f64): Window {
  const window = new Window(right - left + 2 * margin, top - bottom + 2 * margin, false);
  window.left = left - margin;
  window.bottom = bottom - margin;
  return window;
}

export function habitatOf(job: Job, horizon: Horizon): Habitat {
  let radius = sqrt(horizon.widest);
  let nineteen: Tier | null = null;
  for (let k = 0; k < job.tiers.length; k++) {
    const tier = job.tiers[k];
    if (tier.layout == LayoutKind.Nineteen) nineteen = tier;
    else radius = max(radius, 2 * max(tier.muteRadius, tier.minDistance));
  }
  if (job.area.length > 0) {
    const area = job.area;
    const place = job.place;
    // Bent rows reach a little beyond the rectangle.
    const bend = abs(area[4]) * (area[2] ** 2 + max(area[1] ** 2, area[3] ** 2));
    const about = new Surroundings(job, radius, bend);
    const window = windowAbout(
      min(min(area[0], place[0]), about.left),
      min(min(area[1], place[1]), about.bottom),
      max(max(area[2], place[2]), about.right),
      max(max(area[3], place[3]), about.top),
      radius + bend + SPREADS * job.clusterSpread,
    );
    return new RealHabitat(window, job, new Area(area), new Area(place), about);
  }
  if (nineteen) {
    const half = 2.5 * spacingOf(nineteen.intensity);
    const window = windowAbout(-half, -half, half, half, radius);
    const random = new Random();
    const layout = new NineteenLayout(random, nineteen.intensity, nineteen.minDistance);
    const sites = new Scatter(window);
    addNineteen(nineteen, window, sites);
    return new NineteenHabitat(window, nineteen, layout, random, sites);
  }
  let side = 2.001 * max(radius, SPREADS * job.clusterSpread);
  if (job.clusterTier >= 0)
    side = max(side, sqrt((LEAST_CLUSTERS * Math.PI) / job.tiers[job.clusterTier].intensity));
  return new Habitat(new Window(sideFor(job, side, 1), sideFor(job, side, 2 * ROW), true));
}
