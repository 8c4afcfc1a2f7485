// Blank frames. An edge user's strongest station, without bias, is of the blanked tier B, and it
// is served while B is silent. With y the level of B's strongest station,
//   edge users:  ∫ A(y) dG0(y)          the others:  A(∞)·G(top) - ∫ A(y) dG(y)
// from the server's level up to `top`, where B would win. G0(y) is the chance that B has no station
// above y, and G(y) that times the transform of B's interference. A(y) is as G, for the other tiers.
import { Complex } from "../math/complex";
import { F64, pairs } from "../math/f64";
import { Tier } from "../model/tier";
import { Field, Server } from "./field";
import { Integral } from "./quadrature";
import { StationTerm } from "./station-term";
import { TabulatedField } from "./tabulated-field";
import { Transform } from "./transform";

/** Its value is the outputs of the other users, then those of edge users. */
@final
export class Blanking extends Integral {
  /** Where each field starts, as the association has it. */
  private starts: Float64Array;
  private row: Float64Array;
  /** The field of B that the integral is over. */
  private strongest: i32 = 0;

  constructor(
    private fields: Field[],
    private blanked: Tier,
    private server: Server,
    private transform: Transform,
    tolerance: f64,
  ) {
    super(2 * transform.probes.outputs, tolerance);
    this.starts = pairs(fields.length);
    this.row = pairs(transform.probes.columns);
  }

  /** Cuts B off at one level and the other tiers at another. Returns how many more that leaves out. */
  private cut(ofBlanked: f64, ofOthers: f64): f64 {
    let count = 0.0;
    for (let j = 0; j < this.fields.length; j++) {
      const field = this.fields[j];
      const level = field.tier == this.blanked ? ofBlanked : ofOthers;
      const start = this.starts[j];
      const isFree = level == Infinity || j == this.server.tier;
      count +=
        field.startAt(isFree ? start : max(start, field.loss.reachOf(level))) -
        field.countWithin(start);
    }
    return count;
  }

  private addFields(isBlanked: bool): void {
    for (let j = 0; j < this.fields.length; j++) {
      if ((this.fields[j].tier == this.blanked) == isBlanked)
        this.transform.addField(j, this.server.level);
    }
  }

  /** Writes the outputs with B silent and with B heard, for the fields as they are cut. */
  private writeBoth(edgeScale: f64, otherScale: f64, out: Float64Array): void {
    const transform = this.transform;
    transform.start(this.server.level);
    this.addFields(false);
    transform.write(edgeScale, this.row);
    transform.probes.combine(this.row, out, transform.probes.outputs);
    this.addFields(true);
    transform.write(otherScale, this.row);
  }

  /** Writes both groups' outputs, for fields that are cut off at the server. */
  measure(density: f64, out: Float64Array): void {
    const fields = this.fields;
    const server = this.server;
    // Above this level A is constant, and the integrals have a closed form.
    let settled = server.level;
    for (let j = 0; j < fields.length; j++) {
      this.starts[j] = fields[j].from;
      const lead = fields[server.tier].loss.bias - fields[j].loss.bias;
      if (fields[j].tier != this.blanked && lead > 1e-12)
        settled = max(settled, server.level + lead);
    }
    const rivals = this.cut(settled, Infinity);
    this.writeBoth(-density * Math.expm1(-rivals), density * Math.exp(-rivals), out);
    this.transform.probes.combine(this.row, out, 0);
    for (let j = 0; settled > server.level && j < fields.length; j++) {
      if (fields[j].tier != this.blanked) continue;
      const from = max(this.starts[j], fields[j].loss.reachOf(settled));
      const to = min(fields[j].last, fields[j].loss.reachOf(server.level));
      if (!(from < to)) continue;
      this.strongest = j;
      this.cutAtKinks(fields[j]);
      this.integrate(from, to);
      F64.addScaled(out, density, this.sum);
    }
  }

  private cutAtKinks(own: Field): void {
    for (let j = 0; j < this.fields.length; j++) {
      const field = this.fields[j];
      this.cutAt(own.loss.reachOf(field.loss.levelAt(this.starts[j])));
      for (let i = 0; i < field.kinks.length; i++) {
        const kink = field.kinks[i];
        this.cutAt(field == own ? kink : own.loss.reachOf(field.loss.levelAt(kink)));
      }
    }
  }

  /** B's strongest station is at v. It interferes too, so dG has its factor 1 - term. */
  protected evaluate(v: f64): void {
    const field = changetype<TabulatedField>(this.fields[this.strongest]);
    const probes = this.transform.probes;
    const level = field.loss.levelAt(v);
    const rivals = this.cut(level, level) - field.countWithin(field.from) + field.startAt(v);
    const density = field.process.densityAt(v) * Math.exp(-rivals);
    this.writeBoth(density, -density, this.value);
    const term = this.transform.terms[this.strongest];
    if (term) this.addStation(term, Math.exp(level - this.server.level));
    probes.combine(this.row, this.value, 0);
  }

  private addStation(term: StationTerm, gain: f64): void {
    const row = this.row;
    const probes = term.probes;
    for (let i = 0, half = probes.half; i < probes.count; i++) {
      const before = Complex.of(row[i], probes.isComplex ? row[half + i] : 0);
      const after = f64x2.sub(before, Complex.mul(before, term.at(i, gain)));
      row[i] = Complex.re(after);
      if (probes.isComplex) row[half + i] = Complex.im(after);
    }
  }
}
