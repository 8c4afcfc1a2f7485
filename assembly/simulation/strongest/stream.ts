import { F32 } from "../../math/f32";
import { Lookup } from "../../math/lookup";
import { AT_RANDOM, Block, lanes } from "./block";
import { FadingDraw, RankTables } from "./tables";

/** No gain over the server's goes above 2^60, so that sums of them stay finite. */
export const GREATEST_LEAD: f64 = 60;
/** This many of a stream's first stations can have dimensions of the lattice. */
export const LEADING = 8;

/**
 * The interferers of one class that meet the user with one lobe, strongest first. They are the
 * share `rate` of the class, so their counts grow by Exp(1)/rate from one to the next.
 */
@final
export class Stream {
  /** The count at the last station drawn. */
  counts: usize = lanes();
  /** What the last station drawn adds to the interference. */
  gains: usize = lanes();
  /** For each leading station, the lattice's dimension for its count, and then for its fading. */
  dimensions: i32[] = new Array<i32>(2 * LEADING).fill(AT_RANDOM);
  /** The stations drawn for this block. */
  drawn: i32 = 0;
  private draws: usize = lanes();

  /** `leads` turns a rank into log2 of the gain over the server's, in each lane. */
  constructor(
    private block: Block,
    private tables: RankTables,
    private leads: usize,
    private lobe: f64,
    public rate: f64,
    private fading: FadingDraw | null,
  ) {}

  private dimension(part: i32): i32 {
    return this.drawn < LEADING ? this.dimensions[2 * this.drawn + part] : AT_RANDOM;
  }

  /** Draws the next station, and adds it to `interference`. */
  drawNext(interference: usize): void {
    const counts = this.counts;
    const draws = this.draws;
    const step = F32.of(1 / this.rate);
    this.block.exponentials(this.dimension(0), draws);
    for (let at: usize = 0, end = this.block.bytes; at < end; at += 16) {
      v128.store(counts + at, F32.mulAdd(v128.load(draws + at), step, v128.load(counts + at)));
    }
    this.hear();
    this.addTo(interference);
  }

  /** Fills `gains` for stations at `counts`, with their fading. */
  hear(): void {
    const gains = this.gains;
    const draws = this.draws;
    const fading = this.fading;
    const end = this.block.bytes;
    this.lookUp(this.tables.rank, 1, gains);
    if (fading) {
      this.block.exponentials(this.dimension(1), draws);
      for (let at: usize = 0; at < end; at += 16) {
        const draw = v128.load(draws + at);
        v128.store(
          gains + at,
          f32x4.mul(v128.load(gains + at), fading.isRayleigh ? draw : fading.at(draw)),
        );
      }
    }
    this.drawn++;
  }

  addTo(interference: usize): void {
    const gains = this.gains;
    for (let at: usize = 0, end = this.block.bytes; at < end; at += 16) {
      v128.store(interference + at, f32x4.add(v128.load(interference + at), v128.load(gains + at)));
    }
  }

  /** The k-th root of the k-th cumulant of what the stations beyond `counts` add (Campbell). */
  cumulantRoot(k: i32, out: usize): void {
    this.lookUp(
      this.tables.moments[k - 1],
      Math.pow(this.rate * this.fadingMoment(k), 1.0 / k),
      out,
    );
  }

  /** E[h^k]. */
  fadingMoment(k: i32): f64 {
    const fading = this.fading;
    return fading ? fading.moments[k] : 1;
  }

  /** Reads ranks at `counts`, and writes them as gains over the server's, times a factor. */
  private lookUp(table: Lookup, factor: f64, out: usize): void {
    const counts = this.counts;
    const leads = this.leads;
    const end = this.block.bytes;
    const shift = F32.of(Math.log2(factor * this.lobe));
    for (let at: usize = 0; at < end; at += 16)
      v128.store(out + at, table.at(v128.load(counts + at)));
    for (let at: usize = 0; at < end; at += 16) {
      const lead = f32x4.add(f32x4.add(v128.load(out + at), v128.load(leads + at)), shift);
      v128.store(out + at, F32.exp2(f32x4.pmin(lead, F32.of(GREATEST_LEAD))));
    }
  }
}
