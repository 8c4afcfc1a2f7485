// The inner integral for any fading: -ln L(s) is the sum of a term for each interferer. As a
// function of the lead, ln gain, that term is the same for every server. So it is fitted once by
// polynomials, and a server needs only the sums of powers over its interferers.
import { MOMENTS, Stations } from "../levels/piece";
import { Complex } from "../math/complex";
import { F64, pairs } from "../math/f64";
import { interpolateInPlace, PolynomialFit, TERMS, widthFactor } from "../math/polynomial";
import { stillWorking } from "../model/progress";
import { BLOCK } from "./probes";
import { StationTerm } from "./station-term";
import { TabulatedField } from "./tabulated-field";

/** A term falls by e^4 at most within a panel, so its misfit is small at the weak end too. */
const WIDEST: f64 = 4;
/** Empirical: the width that is tried first, which mostly fits. */
const USUAL_WIDTH: f64 = 2.5;
/** Below this s·gain, a polynomial in the gain with MOMENTS terms is right to 1e-12. */
const FAINT: f64 = 0.02;
/** e^-40 is nothing, whatever a probe's weight. */
export const NOTHING: f64 = 40;

/** A range of leads, and the polynomial's coefficients: a row a power, and a column a probe. */
@final
class Panel {
  constructor(
    public high: f64,
    public low: f64,
    public rows: Float64Array,
  ) {}
}

/** One field as it interferes with the users of another, at a run of probes of like size. */
@final
export class Interferers {
  private panels: Panel[] = [];
  /** Below this lead the rows `faint` hold, which go with gain, gain² and so on. */
  private faintLead: f64;
  private faint: Float64Array;
  /** A row has the real parts, and then any imaginary ones. */
  private columns: i32;
  private stations: Stations = new Stations();
  private sums: Float64Array = pairs(TERMS);

  /** No station leads the server by more than `greatestLead`. The run is of whole blocks. */
  constructor(
    private field: TabulatedField,
    private term: StationTerm,
    private first: i32,
    private count: i32,
    greatestLead: f64,
  ) {
    const probes = term.probes;
    let greatest = 0.0;
    for (let i = first; i < min(first + count, probes.count); i++)
      greatest = max(greatest, probes.size(i));
    const columns = probes.isComplex ? 2 * count : count;
    this.columns = columns;
    this.faintLead = min(greatestLead, Math.log(FAINT / greatest));
    this.faint = pairs(MOMENTS * columns);
    this.fitPanels(greatestLead);
    this.fitFaint();
  }

  private writeRow(gain: f64, rows: Float64Array, row: i32): void {
    const at = row * this.columns;
    for (let i = 0, count = min(this.count, this.term.probes.count - this.first); i < count; i++) {
      const term = this.term.at(this.first + i, gain);
      rows[at + i] = Complex.re(term);
      if (this.columns > this.count) rows[at + this.count + i] = Complex.im(term);
    }
  }

  private fitPanels(greatestLead: f64): void {
    const fit = new PolynomialFit(this.columns);
    for (let high = greatestLead, width = USUAL_WIDTH; high > this.faintLead;) {
      stillWorking();
      const low = max(high - width, this.faintLead);
      for (let i = 0; i < TERMS; i++) {
        this.writeRow(
          Math.exp(0.5 * (high + low + (high - low) * PolynomialFit.node(i))),
          fit.values,
          i,
        );
      }
      fit.expand();
      const excess = this.excessOf(fit);
      // Stations that spoil a transform wholly have a constant term, over any range.
      const isConstant = excess < 1e-3 && fit.rise(1) < 0.01 * fit.size(1);
      width = min(isConstant ? 4 * WIDEST : WIDEST, (high - low) * widthFactor(excess));
      if (excess > 1) continue;
      this.panels.push(new Panel(high, low, this.byColumns(fit.toPowers(), TERMS)));
      high = low;
    }
  }

  /** The worst misfit over what is allowed. A real and an imaginary part share their size. */
  private excessOf(fit: PolynomialFit): f64 {
    let worst = 0.0;
    for (let c = 0; c < this.columns; c++) {
      const size = max(fit.size(c), fit.size((c + this.count) % this.columns));
      if (size > 0) worst = max(worst, fit.misfit(c) / size);
    }
    return worst / this.term.probes.tolerance;
  }

  /** Interpolates term/gain at Chebyshev's nodes. */
  private fitFaint(): void {
    const rows = this.faint;
    const columns = this.columns;
    const gains = pairs(MOMENTS);
    for (let i = 0; i < MOMENTS; i++) {
      gains[i] = 0.5 * (1 - Math.cos((Math.PI * (<f64>i + 0.5)) / MOMENTS));
      this.writeRow(gains[i] * Math.exp(this.faintLead), rows, i);
      for (let c = 0; c < columns; c++) rows[i * columns + c] /= gains[i];
    }
    for (let c = 0; c < columns; c++)
      interpolateInPlace(gains.dataStart, MOMENTS, rows, c, columns);
    this.faint = this.byColumns(rows, MOMENTS);
  }

  /** Adds -ln L of the stations beyond the field's `from`, for a server at a level. */
  add(server: f64, exponent: Float64Array): void {
    const field = this.field;
    const stations = this.stations;
    let from = field.from;
    for (let i = 0; i < this.panels.length; i++) {
      if (this.isSpoilt(exponent)) return;
      const panel = this.panels[i];
      const to = field.loss.reachOf(server + panel.low);
      stations.length = 0;
      field.process.sample(from, to, Infinity, stations);
      from = max(from, to);
      if (stations.length == 0) continue;
      const middle = server + 0.5 * (panel.high + panel.low);
      stations.sumPowers(middle, 0.5 * (panel.high - panel.low), this.sums);
      this.addRows(panel.rows, TERMS, exponent);
    }
    field.process.momentsBeyond(from, server + this.faintLead, this.sums);
    this.addRows(this.faint, MOMENTS, exponent);
  }

  /** Whether the transform is nothing already at every probe. More stations can only lower it. */
  private isSpoilt(exponent: Float64Array): bool {
    const end = min(this.first + this.count, this.term.probes.count);
    for (let i = this.first; i < end; i++) if (exponent[i] < NOTHING) return false;
    return true;
  }

  /** Adds Σ sums[k]·rows[k], from rows as `byColumns` orders them. */
  private addRows(rows: Float64Array, terms: i32, exponent: Float64Array): void {
    const sums = this.sums.dataStart;
    const count = this.count;
    const half = this.term.probes.half;
    for (let c = 0, at = rows.dataStart; c < this.columns; c += BLOCK) {
      let first = f64x2.splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      for (let k = 0; k < terms; k++, at += 8 * BLOCK) {
        const sum = v128.load64_splat(sums + 8 * k);
        first = F64.mulAdd(sum, v128.load(at), first);
        second = F64.mulAdd(sum, v128.load(at, 16), second);
        third = F64.mulAdd(sum, v128.load(at, 32), third);
        fourth = F64.mulAdd(sum, v128.load(at, 48), fourth);
      }
      const to = this.first + (c < count ? c : c - count + half);
      F64.add(exponent, to, first);
      F64.add(exponent, to + 2, second);
      F64.add(exponent, to + 4, third);
      F64.add(exponent, to + 6, fourth);
    }
  }

  /** A copy in which each block of columns lies together, so that it is read in one sweep. */
  private byColumns(rows: Float64Array, terms: i32): Float64Array {
    const copy = new Float64Array(terms * this.columns);
    for (let c = 0; c < this.columns; c += 2) {
      const at = (c - (c % BLOCK)) * terms + (c % BLOCK);
      for (let k = 0; k < terms; k++)
        F64.store(copy, at + k * BLOCK, F64.load(rows, k * this.columns + c));
    }
    return copy;
  }
}
