import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Tier } from "../model/tier";
import { SiteCells } from "./cells";
import { BITS_PER_DB, Links } from "./links";
import { Pattern, patternOf } from "./pattern";

/** A site's sectors: where each one points, and its gain toward the user. */
@final
export class Antenna {
  private pattern: Pattern;
  /** Of the user as the station sees it: clockwise from the y axis, and down from the horizon. */
  private bearings: Floats = new Floats();
  private dips: Floats = new Floats();
  private downtilts: Floats = new Floats();
  private angles: Floats = new Floats();

  constructor(
    private tier: Tier,
    private cells: SiteCells | null,
  ) {
    this.pattern = patternOf(tier.antenna!);
  }

  /** Comes first for a block. */
  findBearings(links: Links): void {
    const count = links.count;
    const isTurned = this.tier.antenna!.isTurnedAtRandom;
    this.bearings.reserve(count);
    this.dips.reserve(count);
    this.downtilts.reserve(count);
    this.angles.reserve(count);
    for (let i = 0; i < count; i += 4) {
      const bearing = F32.atan2Deg(f32x4.neg(links.x.load(i)), f32x4.neg(links.y.load(i)));
      const turned = isTurned
        ? F32.mulAdd(links.turn.load(i), f32x4.splat(-360), bearing)
        : bearing;
      this.bearings.store(i, turned);
    }
  }

  /** Comes next, and again whenever `links.rise` has changed. */
  findDips(links: Links): void {
    for (let i = 0, n = links.count; i < n; i += 4)
      this.dips.store(i, F32.atan2Deg(links.rise.load(i), f32x4.sqrt(links.u.load(i))));
    if (this.cells) return;
    this.downtilts.fill(links.count, <f32>this.tier.antenna!.downtilt);
    this.pattern.tilt(this.dips, this.downtilts, links.count);
  }

  /** Writes one sector's levels, from those of an antenna without gain. */
  radiate(links: Links, sector: i32, plain: Floats): void {
    const antenna = this.tier.antenna!;
    const angles = this.angles;
    const count = links.count;
    const cells = this.cells;
    const at = sector * links.stride;
    if (cells) {
      for (let i = 0; i < count; i += 4) this.downtilts.store(i, cells.downtilts.load(at + i));
      this.pattern.tilt(this.dips, this.downtilts, count);
    }
    const boresight = F32.of(antenna.azimuth + (360.0 * sector) / antenna.count);
    for (let i = 0; i < count; i += 4) {
      const off = f32x4.sub(this.bearings.load(i), cells ? cells.azimuths.load(at + i) : boresight);
      const turns = f32x4.nearest(f32x4.mul(off, F32.of(1.0 / 360)));
      angles.store(i, F32.mulAdd(turns, f32x4.splat(-360), off));
    }
    this.pattern.gains(angles, count);
    for (let i = 0; i < count; i += 4)
      links.levels.store(at + i, F32.mulAdd(angles.load(i), F32.of(BITS_PER_DB), plain.load(i)));
  }
}
