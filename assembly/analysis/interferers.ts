// The inner integral for any fading: -ln L(s) = Σ over stations of p·E[1 - e^(-s·lobe·gain·h)].
// As a function of the lead, ln gain, a station's term is the same for every server. So it is
// fitted once by polynomials, and a server needs only the sums of powers over its interferers.
import { StationClass } from "../levels/classes";
import { MOMENTS, Stations } from "../levels/piece";
import { Complex } from "../math/complex";
import { F64, pairs } from "../math/f64";
import { interpolateInPlace, PolynomialFit, TERMS, widthFactor } from "../math/polynomial";
import { stillWorking } from "../model/progress";
import { Probes } from "./probes";
import { TabulatedField } from "./tabulated-field";

/** The misfit allowed, relative to a term. The error that it leaves in an integral is far less. */
const TOLERANCE: f64 = 1e-10;
/** A term falls by e^4 at most within a panel, so its misfit is small at the weak end too. */
const WIDEST: f64 = 4;
/** Below this s·gain, a polynomial in the gain with MOMENTS terms is right to 1e-12. */
const FAINT: f64 = 0.02;

/** A range of leads, and the polynomial's coefficients: a row a power, and a column a probe. */
@final
class Panel {
  constructor(
    public high: f64,
    public low: f64,
    public rows: Float64Array,
  ) {}
}

/** One field as it interferes with the users of one serving field. */
@final
export class Interferers {
  private panels: Panel[] = [];
  /** Below this lead the rows `faint` hold, which go with gain, gain² and so on. */
  private faintLead: f64;
  private faint: Float64Array;
  private stations: Stations = new Stations();
  private sums: Float64Array = pairs(TERMS);

  /** No station leads the server by more than `greatestLead`. One in `edgeReuse` is on an edge band. */
  constructor(
    private field: TabulatedField,
    private probes: Probes,
    greatestLead: f64,
    private edgeReuse: f64,
  ) {
    let greatest = 0.0;
    for (let i = 0; i < probes.count; i++) greatest = max(greatest, probes.size(i));
    this.faintLead = min(greatestLead, Math.log(FAINT / greatest));
    this.faint = pairs(MOMENTS * probes.columns);
    this.fitPanels(greatestLead);
    this.fitFaint();
  }

  /** Writes the term of one station for every probe, as a row that starts at `at`. */
  writeTerms(gain: f64, row: Float64Array, at: i32): void {
    const probes = this.probes;
    for (let i = 0, half = probes.half; i < probes.count; i++) {
      const term = this.term(this.field.members, probes.at(i), probes.onEdgeBand[i], gain);
      row[at + i] = Complex.re(term);
      if (probes.isComplex) row[at + half + i] = Complex.im(term);
    }
  }

  private term(members: StationClass, s: v128, onEdgeBand: f64, gain: f64): v128 {
    let sum = Complex.of(0);
    for (let lobe = 0; lobe < members.lobeGains.length; lobe++) {
      const heard = gain * members.lobeGains[lobe];
      let loss = members.fading.loss(Complex.scale(s, heard));
      if (onEdgeBand > 0) {
        // The station keeps its lobe and its activity, and fades anew.
        const again =
          Complex.re(members.fading.loss(Complex.of(onEdgeBand * heard))) / this.edgeReuse;
        loss = Complex.plus(Complex.scale(loss, 1 - again), again);
      }
      sum = f64x2.add(sum, Complex.scale(loss, members.lobeChances[lobe]));
    }
    return Complex.scale(sum, members.tier.interfering);
  }

  private fitPanels(greatestLead: f64): void {
    const columns = this.probes.columns;
    const half = this.probes.half;
    const fit = new PolynomialFit(columns);
    for (let high = greatestLead, width = 2.5; high > this.faintLead;) {
      stillWorking();
      const low = max(high - width, this.faintLead);
      for (let i = 0; i < TERMS; i++) {
        const lead = 0.5 * (high + low + (high - low) * PolynomialFit.node(i));
        this.writeTerms(Math.exp(lead), fit.values, i * columns);
      }
      fit.expand();
      let excess = 0.0;
      for (let c = 0; c < columns; c++) {
        // A real and an imaginary part are measured by the size of both.
        const size = fit.size(c) + (columns > half ? fit.size((c + half) % columns) : 0);
        if (size > 0) excess = max(excess, fit.misfit(c) / (TOLERANCE * size));
      }
      width = min(WIDEST, (high - low) * widthFactor(excess));
      if (excess > 1) continue;
      this.panels.push(new Panel(high, low, fit.toPowers().slice()));
      high = low;
    }
  }

  /** Interpolates term/gain at Chebyshev's nodes. */
  private fitFaint(): void {
    const rows = this.faint;
    const columns = this.probes.columns;
    const gains = pairs(MOMENTS);
    for (let i = 0; i < MOMENTS; i++) {
      gains[i] = 0.5 * (1 - Math.cos((Math.PI * (<f64>i + 0.5)) / MOMENTS));
      this.writeTerms(gains[i] * Math.exp(this.faintLead), rows, i * columns);
    }
    for (let c = 0; c < columns; c++) {
      for (let i = 0; i < MOMENTS; i++) rows[i * columns + c] /= gains[i];
      interpolateInPlace(gains.dataStart, MOMENTS, rows, c, columns);
    }
  }

  /** Adds -ln L of the stations beyond the field's `from`, for a server at a level. */
  add(server: f64, exponent: Float64Array): void {
    const field = this.field;
    const stations = this.stations;
    let from = field.from;
    for (let i = 0; i < this.panels.length; i++) {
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

  /** Adds Σ sums[k]·rows[k], for an even count of rows. */
  @inline private addRows(rows: Float64Array, count: i32, total: Float64Array): void {
    const sums = this.sums.dataStart;
    const stride = <usize>total.byteLength;
    for (let at: usize = 0; at < stride; at += 16) {
      let even = v128.load(total.dataStart + at);
      let odd = f64x2.splat(0);
      for (let k = 0, row = rows.dataStart + at; k < count; k += 2, row += 2 * stride) {
        even = F64.mulAdd(v128.load64_splat(sums + 8 * k), v128.load(row), even);
        odd = F64.mulAdd(v128.load64_splat(sums + 8 * k, 8), v128.load(row + stride), odd);
      }
      v128.store(total.dataStart + at, f64x2.add(even, odd));
    }
  }
}
