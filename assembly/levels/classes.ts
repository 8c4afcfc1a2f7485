// Link states, shadowing and anisotropy only split a Poisson tier into independent classes.
import { Grouping, Job, Measure } from "../model/job";
import { LinkState, Tier } from "../model/tier";
import { AnisotropicDensity } from "./anisotropy";
import { Density } from "./density";
import { DistanceDensity } from "./distance";
import { FadingLaw, fadingLawOf } from "./fading";
import { LevelProcess } from "./process";
import { ScatteredDensity, Shadowing } from "./scatter";
import { SuperposedDensity } from "./superposition";

/** A blur acts by its square, so one below this changes nothing but rounding. */
const NO_BLUR: f64 = 1e-6;

/** The stations of one tier in one link state, or several such that nothing tells apart. */
@final
export class StationClass {
  tier: Tier;
  link: LinkState;
  fading: FadingLaw;
  density: Density;
  /** Whether the density's variable is the log of the squared distance, and not minus the level. */
  isByDistance: bool = true;
  /** The greatest β, with which the level falls as the log of the count grows. */
  steepest: f64 = 0;
  /** What an interfering link meets of the beams: gains over the server's, and their chances. */
  lobeGains: f64[] = [];
  lobeChances: f64[] = [];

  constructor(
    job: Job,
    public tierIndex: i32,
    public state: i32,
    tolerance: f64,
  ) {
    const tier = job.tiers[tierIndex];
    const link = tier.states[state];
    this.tier = tier;
    this.link = link;
    this.fading = fadingLawOf(link);
    this.density = new DistanceDensity(tier, state);
    for (let i = 0; i < link.loss.slopes; i++)
      this.steepest = max(this.steepest, link.loss.betas[i]);
    const anisotropy = tier.anisotropy;
    if (anisotropy && anisotropy.spread > NO_BLUR) {
      this.replace(new AnisotropicDensity(this.tabulate(tolerance), anisotropy.spread));
    }
    if (link.shadowing > NO_BLUR) {
      this.replace(new ScatteredDensity(this.tabulate(tolerance), new Shadowing(link.shadowing)));
    }
    const lobes = tier.lobes;
    if (!lobes) this.addLobe(1, 1);
    else
      for (let i = 0; i < lobes.gains.length; i++) this.addLobe(lobes.gains[i], lobes.chances[i]);
  }

  /** The two ends' side lobes are often equally weak, and then count as one. */
  private addLobe(gain: f64, chance: f64): void {
    const same = this.lobeGains.indexOf(gain);
    if (same >= 0) this.lobeChances[same] += chance;
    else {
      this.lobeGains.push(gain);
      this.lobeChances.push(chance);
    }
  }

  tabulate(tolerance: f64): LevelProcess {
    return new LevelProcess(this.density, tolerance);
  }

  replace(density: Density): void {
    this.density = density;
    this.isByDistance = false;
  }

  /** Where the group of its users starts in the result, apart from edge users. */
  offset(job: Job, slope: i32): i32 {
    const grouping = job.grouping;
    const part = grouping == Grouping.State ? this.state : grouping == Grouping.Slope ? slope : 0;
    return job.offsetOf(this.tierIndex, part);
  }

  /** Whether its stations serve and interfere just as those of another class at the same level. */
  isLike(other: StationClass): bool {
    const tier = this.tier;
    const its = other.tier;
    let isAlike =
      this.link.fading == other.link.fading &&
      this.fading.figure == other.fading.figure &&
      // Biases are differences, and so rounded.
      abs(this.link.loss.bias - other.link.loss.bias) < 1e-12 &&
      tier.interfering == its.interfering &&
      tier.band == its.band &&
      tier.thresholdScale == its.thresholdScale &&
      this.lobeGains.length == other.lobeGains.length;
    for (let i = 0; isAlike && i < this.lobeGains.length; i++) {
      isAlike =
        this.lobeGains[i] == other.lobeGains[i] && this.lobeChances[i] == other.lobeChances[i];
    }
    return isAlike;
  }
}

export function classesOf(job: Job, tolerance: f64): StationClass[] {
  const classes: StationClass[] = [];
  for (let k = 0; k < job.tiers.length; k++) {
    for (let state = 0; state < job.tiers[k].states.length; state++) {
      classes.push(new StationClass(job, k, state, tolerance));
    }
  }
  return classes;
}

/** Joins classes that are alike and share a group. Those by distance join only if `evenByDistance`. */
export function joinAlike(job: Job, classes: StationClass[], evenByDistance: bool): StationClass[] {
  const needsTiers = job.blankedTier >= 0 || job.measure == Measure.Coupling;
  if (needsTiers || job.grouping == Grouping.Slope) return classes;
  const joined: StationClass[] = [];
  const parts: Density[][] = [];
  for (let j = 0; j < classes.length; j++) {
    const next = classes[j];
    let i = 0;
    for (; i < joined.length; i++) {
      const isFree = evenByDistance || !(next.isByDistance || joined[i].isByDistance);
      if (isFree && next.isLike(joined[i]) && next.offset(job, 0) == joined[i].offset(job, 0))
        break;
    }
    if (i == joined.length) {
      joined.push(next);
      parts.push([]);
    }
    parts[i].push(next.density);
    joined[i].steepest = max(joined[i].steepest, next.steepest);
  }
  for (let i = 0; i < joined.length; i++) {
    if (parts[i].length > 1) joined[i].replace(new SuperposedDensity(parts[i]));
  }
  return joined;
}
