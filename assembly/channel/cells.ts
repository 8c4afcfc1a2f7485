import { Cells } from "../../build/records/cells";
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
  private cells: Cells;
  /** Site i has the cells members[starts[i]] and on, up to those of the next site. */
  private starts: Int32Array;
  private members: Int32Array;

  constructor(tier: Tier) {
    const cells = tier.cells!;
    const count = cells.sites.length;
    const starts = new Int32Array((tier.sites.length >> 1) + 1);
    const members = new Int32Array(count);
    this.cells = cells;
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
    if (cells.corrections.length > 0)
      this.corrections = new Corrections(cells.corrections.dataStart);
  }

  /** A cell's place in the job's lists, or -1 if the site has no such sector. */
  @inline cellAt(site: i32, sector: i32): i32 {
    const at = this.starts[site] + sector;
    return at < this.starts[site + 1] ? this.members[at] : -1;
  }

  /** Copies one sector's entry of a list for each link. An absent sector takes the first one's. */
  gather(list: Float64Array, links: Links, sector: i32, out: Floats): void {
    const starts = this.starts;
    for (let i = 0, n = links.count; i < n; i++) {
      const site = <i32>links.sites.get(i);
      const at = starts[site] + sector;
      out.set(i, <f32>list[this.members[at < starts[site + 1] ? at : starts[site]]]);
    }
  }

  /** Adds each cell's own power and correction to one sector's levels. */
  addOffsets(links: Links, sector: i32): void {
    const corrections = this.corrections;
    const levels = links.levels;
    for (let i = 0, at = sector * links.stride; i < links.count; i++, at++) {
      const cell = this.cellAt(<i32>links.sites.get(i), sector);
      if (cell < 0) {
        levels.set(at, ABSENT);
        continue;
      }
      let offset = this.cells.offsets[cell] * Math.LOG2E;
      if (corrections)
        offset += BITS_PER_DB * corrections.gainDb(cell, -links.x.get(i), -links.y.get(i));
      levels.set(at, levels.get(at) + <f32>offset);
    }
  }
}
