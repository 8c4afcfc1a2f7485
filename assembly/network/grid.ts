import { NOWHERE } from "../layouts/points";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Bins, Integers } from "./integers";
import { Nearby, PACKING } from "./nearby";
import { Scatter } from "./points";
import { Window } from "./window";

/** Empirical: with fewer points a square, the nearest is too often beyond the nine about a place. */
const POINTS_A_SQUARE: f64 = 1.6;
/** Room to pick one lane of a vector. */
const LANES = memory.data(16, 16);

/** Points sorted into rows of squares, so that a run of squares is one run of memory. */
@final
export class Grid {
  x: Floats = new Floats();
  y: Floats = new Floats();
  labels: Integers = new Integers();
  bins: Bins = new Bins();
  /** The squared distance of the point that `nearest` last found. */
  nearestU: f32 = 0;
  private keys: Integers = new Integers();
  private columns: i32 = 1;
  private rows: i32 = 1;
  private columnsPerMetre: f32 = 0;
  private rowsPerMetre: f32 = 0;
  /** The runs of points that `findRuns` found: each one's start and end, in bytes. */
  private runs: Integers = new Integers();
  private isWhole: bool = false;

  constructor(
    private window: Window,
    private pointsASquare: f64 = POINTS_A_SQUARE,
  ) {}

  get squares(): i32 {
    return this.rows * this.columns;
  }

  get diagonal(): f32 {
    return sqrt(<f32>1 / this.columnsPerMetre ** 2 + <f32>1 / this.rowsPerMetre ** 2);
  }

  middleX(square: i32): f32 {
    return (<f32>(square % this.columns) + 0.5) / this.columnsPerMetre;
  }

  middleY(square: i32): f32 {
    return (<f32>(square / this.columns) + 0.5) / this.rowsPerMetre;
  }

  /** Searches give a point's label, or without those its place in the list. */
  fill(points: Scatter, labels: Integers | null = null): void {
    const window = this.window;
    const count = points.count;
    const side = sqrt((this.pointsASquare * window.area) / max(1, count));
    this.columns = max(1, <i32>min<f64>(count, window.width / side));
    this.rows = max(1, <i32>min<f64>(count, window.height / side));
    this.columnsPerMetre = <f32>(this.columns / window.width);
    this.rowsPerMetre = <f32>(this.rows / window.height);
    this.runs.reserve(4 * this.rows);
    this.keys.reserve(count);
    for (let i = 0; i < count; i += 4) {
      const row = squaresOf(points.y.load(i), this.rowsPerMetre, this.rows);
      const column = squaresOf(points.x.load(i), this.columnsPerMetre, this.columns);
      this.keys.store(i, i32x4.add(i32x4.mul(row, i32x4.splat(this.columns)), column));
    }
    this.bins.sort(this.keys, count, this.squares);
    this.x.reserve(count);
    this.y.reserve(count);
    this.labels.reserve(count);
    for (let i = 0; i < count; i++) {
      const point = this.bins.items.get(i);
      this.x.set(i, points.x.get(point));
      this.y.set(i, points.y.get(point));
      this.labels.set(i, labels ? labels.get(point) : point);
    }
    // Searches read whole vectors, so past the end lie points that are never near.
    this.x.store(count, f32x4.splat(NaN));
  }

  /** Adds to `out` the points whose squared distance is from `inner` up to `outer`. */
  gather(x: f32, y: f32, inner: f32, outer: f32, out: Nearby): void {
    // The stores below would make the compiler load the window's fields anew for every vector.
    const width = this.window.widths;
    const height = this.window.heights;
    const perWidth = this.window.perWidth;
    const perHeight = this.window.perHeight;
    const xs = this.x.data;
    const ys = this.y.data;
    const labels = this.labels.data;
    const runs = this.findRuns(x, y, sqrt(outer));
    let bytes = 0;
    for (let run = 0; run < runs; run += 2) bytes += this.runs.get(run + 1) - this.runs.get(run);
    out.reserve(bytes >> 2);
    const links = out.links;
    const toX = links.x.data;
    const toY = links.y.data;
    const toU = links.u.data;
    const toLabels = out.labels.data;
    let to = (<usize>links.count) << 2;
    for (let run = 0; run < runs; run += 2) {
      const end = <usize>this.runs.get(run + 1);
      for (let at = <usize>this.runs.get(run); at < end; at += 16) {
        const dx = Window.across(f32x4.sub(v128.load(xs + at), f32x4.splat(x)), width, perWidth);
        const dy = Window.across(f32x4.sub(v128.load(ys + at), f32x4.splat(y)), height, perHeight);
        const u = F32.squaredLength(dx, dy);
        const inRing = v128.and(f32x4.ge(u, f32x4.splat(inner)), f32x4.lt(u, f32x4.splat(outer)));
        const inRun = i32x4.lt_s(i32x4(0, 4, 8, 12), i32x4.splat(<i32>(end - at)));
        const lanes = i32x4.bitmask(v128.and(inRing, inRun));
        const packing = v128.load(PACKING + 16 * lanes);
        v128.store(toX + to, v128.swizzle(dx, packing));
        v128.store(toY + to, v128.swizzle(dy, packing));
        v128.store(toU + to, v128.swizzle(u, packing));
        v128.store(toLabels + to, v128.swizzle(v128.load(labels + at), packing));
        to += popcnt(lanes) << 2;
      }
    }
    links.count = <i32>(to >> 2);
  }

  /** The label of the nearest point, or -1 if there are none. */
  nearest(x: f32, y: f32): i32 {
    const window = this.window;
    const xs = this.x.data;
    const ys = this.y.data;
    const labels = this.labels.data;
    let least = f32x4.splat(NOWHERE);
    let where = i32x4.splat(-1);
    let radius = <f32>0.999 / max(this.columnsPerMetre, this.rowsPerMetre);
    for (let isSure = false; !isSure; radius *= 2) {
      for (let run = 0, runs = this.findRuns(x, y, radius); run < runs; run += 2) {
        // Reading past a run's end only tries more points.
        for (let at = this.runs.get(run), end = this.runs.get(run + 1); at < end; at += 16) {
          const dx = window.acrossX(f32x4.sub(v128.load(xs + at), f32x4.splat(x)));
          const dy = window.acrossY(f32x4.sub(v128.load(ys + at), f32x4.splat(y)));
          const u = F32.squaredLength(dx, dy);
          where = v128.bitselect(v128.load(labels + at), where, f32x4.lt(u, least));
          least = f32x4.pmin(least, u);
        }
      }
      this.nearestU = <f32>F32.least(least);
      isSure = this.nearestU <= radius * radius || this.isWhole;
    }
    v128.store(LANES, where);
    return load<i32>(LANES + 4 * ctz(i32x4.bitmask(f32x4.eq(least, f32x4.splat(this.nearestU)))));
  }

  /** Lists the runs of the squares that cover a disc, and returns the length of that list. */
  private findRuns(x: f32, y: f32, radius: f32): i32 {
    const columns = this.columns;
    const rows = this.rows;
    const starts = this.bins.starts;
    const first = this.lowest((y - radius) * this.rowsPerMetre, rows);
    const last = this.highest((y + radius) * this.rowsPerMetre, rows, first);
    const left = this.lowest((x - radius) * this.columnsPerMetre, columns);
    const right = this.highest((x + radius) * this.columnsPerMetre, columns, left);
    let count = 0;
    this.isWhole = last - first + 1 == rows && right - left + 1 == columns;
    // A row has two runs where it crosses the seam, unless they meet.
    for (let column = right - left + 1 == columns ? 0 : left, todo = right - left + 1; todo > 0;) {
      const from = around(column, columns);
      const length = min(todo, columns - from);
      column += length;
      todo -= length;
      for (let row = first; row <= last; row++, count += 2) {
        const square = around(row, rows) * columns + from;
        this.runs.set(count, starts.get(square) << 2);
        this.runs.set(count + 1, starts.get(square + length) << 2);
      }
    }
    return count;
  }

  /** The first square of a search along one side. On a torus it may be before the seam. */
  @inline private lowest(at: f32, count: i32): i32 {
    return this.window.wraps ? within(at + <f32>count, 2 * count) - count : within(at, count);
  }

  /** The last square, such that none comes twice. */
  @inline private highest(at: f32, count: i32, lowest: i32): i32 {
    return within(at, this.window.wraps ? lowest + count : count);
  }
}

/** The whole number below `at`, held between 0 and count - 1. Outer squares reach on for ever. */
function within(at: f32, count: i32): i32 {
  const whole = <i32>at;
  return select(0, select(whole, count - 1, whole < count), whole < 0);
}

/** The same for four coordinates. */
function squaresOf(metres: v128, perMetre: f32, count: i32): v128 {
  const whole = i32x4.trunc_sat_f32x4_s(f32x4.mul(metres, f32x4.splat(perMetre)));
  return i32x4.min_s(i32x4.max_s(whole, i32x4.splat(0)), i32x4.splat(count - 1));
}

function around(i: i32, count: i32): i32 {
  return i + select(count, 0, i < 0) - select(count, 0, i >= count);
}
