// A link's mean level: power × path gain × shadowing × antenna gain. docs/channels.md defines them.
import { PathGain } from "../links/path-gain";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Job } from "../model/job";
import { Tier } from "../model/tier";
import { Antenna } from "./antenna";
import { SiteCells } from "./cells";
import { Fading, fadingsOf } from "./fading";
import { LineOfSight, lineOfSightOf } from "./line-of-sight";
import { ABSENT, Links, Mark } from "./links";
import { PathLoss, PowerLawLoss } from "./path-loss";
import { standardLossOf } from "./standard-loss";
import { User } from "./user";

/** One tier's link model. It hands a block of links to each of its parts in turn. */
@final
export class Channel {
  tier: Tier;
  /** The Marks that its links need. */
  marks: i32 = 0;
  sectors: i32 = 1;
  /** Whether a level is one falling power law of the distance, so that the nearest is strongest. */
  isPlain: bool = false;
  /** That law; or else the tier's own, by which its slopes are counted. */
  gain: PathGain;
  /** For each link state. */
  fadings: Fading[];
  sight: LineOfSight | null = null;
  cells: SiteCells | null = null;
  antenna: Antenna | null = null;
  /** For each link state. */
  losses: PathLoss[] = [];
  /** Levels before the antenna's gain, and room for those of the state in sight. */
  private plain: Floats = new Floats();
  private inSight: Floats = new Floats();

  constructor(
    job: Job,
    private index: i32,
  ) {
    const tier = job.tiers[index];
    this.tier = tier;
    this.gain = new PathGain(tier);
    this.fadings = fadingsOf(tier.states);
    for (let s = 0; s < tier.states.length; s++) {
      const state = tier.states[s];
      this.losses.push(state.model ? standardLossOf(state) : new PowerLawLoss(tier, s));
      if (state.shadowing > 0) this.marks |= Mark.Shadow;
    }
    if (tier.sight) {
      this.sight = lineOfSightOf(tier);
      this.marks |= Mark.Sight;
    }
    if (tier.anisotropy) this.marks |= Mark.Wedge;
    if (tier.cells) this.cells = new SiteCells(tier);
    const antenna = tier.antenna;
    if (antenna) {
      this.antenna = new Antenna(tier, this.cells);
      this.sectors = antenna.count;
      if (antenna.isTurnedAtRandom) this.marks |= Mark.Turn;
    }
    if (tier.cells) this.sectors = this.cells!.sectors;
    this.isPlain = !this.marks && !antenna && !tier.cells && !tier.states[0].model && !job.indoor;
  }

  newLinks(): Links {
    return new Links(this.index, this.sectors);
  }

  /** E[(fading × lobes)^n]/n! of an interferer in a link state. */
  moment(state: i32, n: i32): f64 {
    const lobes = this.tier.lobes;
    let mean = lobes ? 0.0 : 1.0;
    for (let l = 0; lobes && l < lobes.gains.length; l++)
      mean += lobes.chances[l] * lobes.gains[l] ** n;
    return mean * this.fadings[state].moment(n);
  }

  /** The level of the transmit power behind an entry of `levels`. */
  power(links: Links, link: i32): f64 {
    const cells = this.cells;
    if (!cells) return this.tier.power * Math.LOG2E;
    const cell = cells.cellAt(<i32>links.sites.get(links.stationOf(link)), link / links.stride);
    return (this.tier.power + this.tier.cells!.offsets[cell]) * Math.LOG2E;
  }

  /** Fills `levels`, and `clear` if there are states, from the links' places and marks. */
  evaluate(links: Links, user: User): void {
    if (this.isPlain) {
      this.gain.levels(links.u.data, links.levels.data, links.vectors);
      return links.levels.store(links.count, f32x4.splat(ABSENT));
    }
    this.measure(links, user);
    for (let i = 0, n = this.sight ? links.count : 0; i < n; i += 4) {
      const isClear = f32x4.le(links.sight.load(i), links.chance.load(i));
      links.clear.store(i, v128.and(isClear, f32x4.splat(1)));
    }
    this.attenuate(links, user, user.entryLoss(this.tier));
  }

  /** The same without marks: each level is the mean, in dB, over all that is random. */
  average(links: Links, user: User): void {
    links.clearMarks();
    this.measure(links, user);
    for (let i = 0, n = this.sight ? links.count : 0; i < n; i += 4)
      links.clear.store(i, links.chance.load(i));
    this.attenuate(links, user, user.entryLoss(this.tier));
  }

  /** The first step of those two: the geometry, and the chance of sight. */
  measure(links: Links, user: User): void {
    if (this.cells) this.cells!.select(links);
    this.raise(links, user, 0);
    const sight = this.sight;
    if (sight) sight.chances(links, user);
  }

  /** The second step, in the states that `links.clear` gives. It fills `sigma` too. */
  attenuate(links: Links, user: User, entryLoss: f64): void {
    const antenna = this.antenna;
    const cells = this.cells;
    this.plain.reserve(links.count);
    this.inSight.reserve(links.count);
    if (antenna) antenna.findBearings(links);
    for (let sector = 0; sector < this.sectors; sector++) {
      if (sector == 0 || (cells && cells.isStacked)) {
        if (sector > 0) this.raise(links, user, sector);
        this.propagate(links, user, entryLoss);
        if (antenna) antenna.findDips(links);
      }
      const start = sector * links.stride;
      if (antenna) antenna.radiate(links, sector, this.plain);
      else
        for (let i = 0; i < links.count; i += 4) links.levels.store(start + i, this.plain.load(i));
      if (cells) cells.addOffsets(links, sector);
      // What this writes past the spare entries, the next sector overwrites.
      links.levels.store(start + links.count, f32x4.splat(ABSENT));
    }
    if (cells && cells.isStacked) this.raise(links, user, 0);
  }

  /** The heights and straight distances of one sector. */
  private raise(links: Links, user: User, sector: i32): void {
    const cells = this.cells;
    const start = sector * links.stride;
    const usual = F32.of(this.tier.mastHeight);
    const height = F32.of(user.height);
    for (let i = 0, n = links.count; i < n; i += 4) {
      const mast = cells ? cells.mastHeights.load(start + i) : usual;
      const rise = f32x4.sub(mast, height);
      links.mast.store(i, mast);
      links.rise.store(i, rise);
      links.v.store(i, F32.log2(F32.mulAdd(rise, rise, links.u.load(i))));
    }
  }

  /** Path loss in each link's state, then shadowing, anisotropy and the user's building. */
  private propagate(links: Links, user: User, entryLoss: f64): void {
    const plain = this.plain;
    const count = links.count;
    this.losses[0].levels(links, user, plain);
    this.losses[0].shadowing(links, user, links.sigma);
    if (this.sight) {
      this.losses[1].levels(links, user, this.inSight);
      blend(plain, this.inSight, links.clear, count);
      this.losses[1].shadowing(links, user, this.inSight);
      blend(links.sigma, this.inSight, links.clear, count);
    }
    for (let i = 0, n = this.marks & Mark.Shadow ? count : 0; i < n; i += 4)
      plain.store(i, F32.mulAdd(links.sigma.load(i), links.shadow.load(i), plain.load(i)));
    const anisotropy = this.tier.anisotropy;
    if (anisotropy) {
      const spread = anisotropy.spread;
      for (let i = 0; i < count; i += 4) {
        const offset = F32.mulAdd(links.wedge.load(i), F32.of(2 * spread), F32.of(-spread));
        plain.store(i, f32x4.sub(plain.load(i), f32x4.mul(offset, links.v.load(i))));
      }
    }
    for (let i = 0, n = entryLoss != 0 ? count : 0; i < n; i += 4)
      plain.store(i, f32x4.sub(plain.load(i), F32.of(entryLoss)));
  }
}

/** Moves each of `values` toward the other list's, by its weight. */
function blend(values: Floats, others: Floats, weights: Floats, count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const own = values.load(i);
    values.store(i, F32.mulAdd(weights.load(i), f32x4.sub(others.load(i), own), own));
  }
}
