import { Corrections } from "../links/correction";
import { Floats } from "../math/floats";
import { Tier } from "../model/tier";
import { ABSENT, BITS_PER_DB, Links } from "./links";

/** The cells of a tier's real sites, by site and sector. Sites with fewer have absent sectors. */
@final
export class SiteCells {
  /** The most that a site has. */
  sectors: i32 = 1;
  /** Whether some site has cells at different heights. */
  isStacked: bool = false;
  corrections: Corrections | null = null;
  /** Of the block last selected, in the order of its `levels`. */
  azimuths: Floats = new Floats();
  downtilts: Floats = new Floats();
  mastHeights: Floats = new Floats();
  private offsets: Floats = new Floats();
  private selected: Floats = new Floats();
  private selectedCount: i32 = -1;
  /** Those four numbers of each of `members`. */
  private values: Floats = new Floats();
  /** Site i has the cells members[starts[i]] and on, up to those of the next site. */
  private starts: Int32Array;
  private members: Int32Array;

  constructor(tier: Tier) {
    const cells = tier.cells!;
    const count = cells.sites.length;
    const starts = new Int32Array((tier.sites.length >> 1) + 1);
    const members = new Int32Array(count);
    this.starts = starts;
    this.members = members;
    // A counting sort.
    for (let c = 0; c < count; c++) starts[<i32>cells.sites[c]] += 1;
    for (let i = 0; i < starts.length; i++) this.sectors = max(this.sectors, starts[i]);
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    for (let c = count - 1; c >= 0; c--) {
      const site = <i32>cells.sites[c];
      starts[site] -= 1;
      members[starts[site]] = c;
    }
    for (let c = 0; c < count; c++) {
      const first = members[starts[<i32>cells.sites[c]]];
      if (cells.mastHeights[c] != cells.mastHeights[first]) this.isStacked = true;
    }
    this.values.reserve(4 * count);
    for (let at = 0; at < count; at++) {
      const c = members[at];
      this.values.set(4 * at, <f32>cells.azimuths[c]);
      this.values.set(4 * at + 1, <f32>cells.downtilts[c]);
      this.values.set(4 * at + 2, <f32>cells.mastHeights[c]);
      this.values.set(4 * at + 3, <f32>(cells.offsets[c] * Math.LOG2E));
    }
    if (cells.corrections.length > 0)
      this.corrections = new Corrections(cells.corrections.dataStart);
  }

  /** A cell's place in the job's lists, or -1 if the site has no such sector. */
  @inline cellAt(site: i32, sector: i32): i32 {
    const at = this.starts[site] + sector;
    return at < this.starts[site + 1] ? this.members[at] : -1;
  }

  /** Comes first for a block. A map asks for the same sites again and again, and then this is free. */
  select(links: Links): void {
    const count = links.count;
    if (count == this.selectedCount && this.isSelected(links)) return;
    this.selectedCount = count;
    this.selected.reserve(count);
    memory.copy(this.selected.data, links.sites.data, (<usize>count) << 2);
    this.azimuths.reserve(links.size);
    this.downtilts.reserve(links.size);
    this.mastHeights.reserve(links.size);
    this.offsets.reserve(links.size);
    for (let i = 0, stride = links.stride; i < stride; i++) {
      const site = <i32>links.sites.get(i < count ? i : 0);
      const first = this.starts[site];
      const own = this.starts[site + 1] - first;
      for (let sector = 0, at = i; sector < this.sectors; sector++, at += stride) {
        // An absent sector takes the first one's geometry.
        const values = this.values.load(4 * (first + (sector < own ? sector : 0)));
        this.azimuths.set(at, f32x4.extract_lane(values, 0));
        this.downtilts.set(at, f32x4.extract_lane(values, 1));
        this.mastHeights.set(at, f32x4.extract_lane(values, 2));
        this.offsets.set(at, sector < own ? f32x4.extract_lane(values, 3) : ABSENT);
      }
    }
  }

  private isSelected(links: Links): bool {
    for (let i = 0, n = links.count; i < n; i += 4) {
      const differ = i32x4.bitmask(f32x4.ne(links.sites.load(i), this.selected.load(i)));
      if (differ && i + ctz(differ) < n) return false;
    }
    return true;
  }

  /** Adds each cell's own power and correction to one sector's levels. */
  addOffsets(links: Links, sector: i32): void {
    const corrections = this.corrections;
    const levels = links.levels;
    const start = sector * links.stride;
    const absent = f32x4.splat(ABSENT);
    for (let at = start, end = start + links.count; at < end; at += 4) {
      const offsets = this.offsets.load(at);
      const sum = f32x4.add(levels.load(at), offsets);
      levels.store(at, v128.bitselect(absent, sum, f32x4.eq(offsets, absent)));
    }
    for (let i = 0; corrections && i < links.count; i++) {
      const cell = this.cellAt(<i32>links.sites.get(i), sector);
      if (cell < 0) continue;
      const gainDb = corrections.gainDb(cell, -links.x.get(i), -links.y.get(i));
      levels.set(start + i, levels.get(start + i) + <f32>(BITS_PER_DB * gainDb));
    }
  }
}
