import { PolynomialFit, TERMS, widthFactor } from "../math/polynomial";
import { PowerLaw } from "../model/power-law";
import { stillWorking } from "../model/progress";
import { Density, NO_STATIONS } from "./density";
import { MOMENTS, Piece, Stations } from "./piece";

/** One Gauss panel integrates the first powers of the gain over this range of levels. */
const WIDEST: f64 = 10;
/** A piece this narrow holds a singularity, and too few stations for its shape to matter. */
const NARROWEST: f64 = 1e-8;
/** After this many pieces they no longer narrow, and `error` says what that costs. */
const MOST_PIECES = 4000;

/** A Poisson process of levels, with its density tabulated in polynomial pieces. */
@final
export class LevelProcess {
  loss: PowerLaw;
  /** No station comes after this v. */
  last: f64;
  /** About the mean number of stations that the table misplaces beyond its tolerance. */
  error: f64 = 0;
  private pieces: Piece[] = [];
  private fit: PolynomialFit = new PolynomialFit(2);
  private stations: Stations = new Stations();
  private width: f64 = 4;
  private end: f64;
  private total: f64 = 0;

  constructor(
    public density: Density,
    private tolerance: f64,
  ) {
    this.loss = density.loss;
    this.end = density.first;
    this.last = density.tail.terms > 0 ? Infinity : density.tail.start;
    while (this.end < density.tail.start) this.addPiece();
    for (let i = this.pieces.length - 2; i >= 0; i--) {
      const piece = this.pieces[i];
      this.momentsFrom(i + 1, piece.to, piece.levelAt(piece.to), piece.beyond);
    }
  }

  private nextKink(v: f64): f64 {
    const kinks = this.density.kinks;
    let next = v < this.density.tail.start ? this.density.tail.start : Infinity;
    for (let i = 0; i < kinks.length; i++) if (kinks[i] > v) next = min(next, kinks[i]);
    return next;
  }

  /** Fits a range, and returns its misfit over what is allowed. */
  private fitRange(from: f64, to: f64): f64 {
    const density = this.density;
    for (let i = 0; i < TERMS; i++) {
      const v = 0.5 * (from + to + (to - from) * PolynomialFit.node(i));
      this.fit.values[2 * i] = density.at(v);
    }
    this.fit.expand();
    const relative = (this.tolerance + density.noise) * this.fit.size(0);
    // The rounding of v itself moves a steep density.
    const rounding = 4e-15 * (10 + abs(to)) * this.fit.rise(0);
    const absolute = density.absoluteNoise(to) + (NO_STATIONS + rounding) / (to - from);
    return this.fit.misfit(0) / (relative + absolute);
  }

  private addPiece(): void {
    const from = this.end;
    const kink = this.nextKink(from);
    const slope = this.loss.slopeAt(0.5 * (from + min(kink, from + 1)));
    const beta = this.loss.betas[slope];
    let to = from;
    stillWorking();
    for (let isFitted = false; !isFitted;) {
      const width = min(this.width, WIDEST / max(1, beta));
      to = min(kink, from + width);
      const excess = this.fitRange(from, to);
      isFitted = !(excess > 1) || to - from <= NARROWEST || this.pieces.length > MOST_PIECES;
      if (excess > 1 && isFitted) this.error += this.fit.misfit(0) * (to - from) * this.exposure;
      if (!isFitted || to < kink)
        this.width = max(NARROWEST / 2, (to - from) * widthFactor(excess));
      if (this.pieces.length > MOST_PIECES) this.width = 1;
    }
    const piece = new Piece(from, to, this.loss.intercepts[slope], beta, this.fit.toPowers());
    piece.before = this.total;
    if (to >= this.density.tail.start) this.tailMoments(to, beta, piece.beyond);
    this.pieces.push(piece);
    this.total = max(this.total, piece.countAt(to));
    this.end = to;
  }

  /** How much a station at the table's end matters: less, the more stations come before it. */
  private get exposure(): f64 {
    return 1 / (1 + this.total);
  }

  private tailMoments(v: f64, beta: f64, moments: Float64Array): void {
    const tail = this.density.tail;
    for (let i = 0; i < tail.terms; i++) {
      const density = tail.term(i, v);
      for (let k = 0; k < MOMENTS; k++) moments[k] += density / (beta * (k + 1) - tail.growths[i]);
    }
  }

  /** The piece that holds v, for v from `first` to `last`. The tail is tabulated on demand. */
  private indexAt(v: f64): i32 {
    while (v >= this.end && this.end < this.last) this.addPiece();
    const pieces = this.pieces;
    let low = 0;
    for (let high = pieces.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (v >= pieces[middle].to) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private pieceAt(v: f64): Piece {
    const index = this.indexAt(v);
    return this.pieces[index];
  }

  /** The width of the narrowest piece between two v: a scale on which the density is smooth. */
  narrowest(from: f64, to: f64): f64 {
    let width = Infinity;
    for (let i = this.indexAt(from), last = this.indexAt(to); i <= last; i++) {
      width = min(width, this.pieces[i].to - this.pieces[i].from);
    }
    return width;
  }

  densityAt(v: f64): f64 {
    return v < this.density.first || v >= this.last ? 0 : max(0, this.pieceAt(v).densityAt(v));
  }

  /** The mean number of stations before v. */
  countAt(v: f64): f64 {
    if (v <= this.density.first) return 0;
    const tail = this.density.tail;
    if (v >= this.end && this.last == Infinity) return this.total + tail.between(this.end, v);
    return v >= this.last ? this.total : max(0, this.pieceAt(v).countAt(v));
  }

  /** The v before which there are `count` stations on average: Infinity if there are fewer in all. */
  reachOf(count: f64): f64 {
    while (count >= this.total && this.end < this.last) this.addPiece();
    if (count >= this.total) return Infinity;
    let index = this.pieces.length - 1;
    while (index > 0 && this.pieces[index].before > count) index--;
    const piece = this.pieces[index];
    let low = piece.from;
    let high = piece.to;
    let v = 0.5 * (low + high);
    // Newton's method, with bisection where it would leave the bracket.
    for (let i = 0; i < 60; i++) {
      const excess = piece.countAt(v) - count;
      if (abs(excess) <= 1e-13 * count) break;
      if (excess > 0) high = v;
      else low = v;
      v -= excess / piece.densityAt(v);
      if (!(v > low && v < high)) v = 0.5 * (low + high);
    }
    return v;
  }

  /** Adds a rule over the stations between two v, in panels no wider than a range of levels. */
  sample(from: f64, to: f64, widest: f64, stations: Stations): void {
    to = min(to, this.last);
    from = max(from, this.density.first);
    if (!(from < to)) return;
    this.indexAt(to);
    for (let index = this.indexAt(from); from < to;) {
      const piece = this.pieces[index];
      const end = min(min(to, piece.to), from + widest / piece.beta);
      piece.sample(from, end, stations);
      if ((from = end) == piece.to) index++;
    }
  }

  /** Σ gain^k over the stations beyond v, for k from 1, with gains relative to the level `unit`. */
  momentsBeyond(v: f64, unit: f64, moments: Float64Array): void {
    v = max(v, this.density.first);
    for (let k = 0; k < MOMENTS; k++) moments[k] = 0;
    if (v < this.last) this.momentsFrom(this.indexAt(v), v, unit, moments);
  }

  private momentsFrom(index: i32, v: f64, unit: f64, moments: Float64Array): void {
    const piece = this.pieces[index];
    const gain = Math.exp(piece.levelAt(piece.to) - unit);
    for (let k = 0, power = gain; k < MOMENTS; k++, power *= gain) {
      moments[k] = power * piece.beyond[k];
    }
    this.stations.length = 0;
    piece.sample(v, piece.to, this.stations);
    this.stations.addMoments(unit, moments);
  }
}
