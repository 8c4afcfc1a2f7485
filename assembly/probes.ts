// Entry points to single functions and loops of the kernel, for tests and the benchmark.
// bench/probes.ts compiles them with the kernel's options; they are not in the package.
import { Channel } from "./channel/channel";
import { User } from "./channel/user";
import { CHUNK, Points } from "./layouts/points";
import { PathGain } from "./links/path-gain";
import { Relative } from "./links/relative";
import { Success } from "./links/success";
import { F32 } from "./math/f32";
import { F64 } from "./math/f64";
import { Job } from "./model/job";
import { Reader } from "./model/reader";
import { Auction, CHOICES, WORTHLESS } from "./network/auction";
import { Lattice } from "./random/lattice";
import { Random } from "./random/random";
import { Tail } from "./simulation/distances/tail";

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

/** Replaces each of `count` vectors by a function of it. */
function apply(f: (x: v128) => v128, at: usize, count: i32): void {
  for (let i = 0; i < count; i++) v128.store(at + 16 * i, f(v128.load(at + 16 * i)));
}

export function log2(at: usize, count: i32): void {
  apply((x: v128): v128 => F32.log2(x), at, count);
}

export function exp2(at: usize, count: i32): void {
  apply((x: v128): v128 => F32.exp2(x), at, count);
}

export function cos(at: usize, count: i32): void {
  apply((x: v128): v128 => F32.cos(x), at, count);
}

export function sin(at: usize, count: i32): void {
  apply((x: v128): v128 => F32.sin(x), at, count);
}

export function absSin(at: usize, count: i32): void {
  apply((x: v128): v128 => F32.absSin(x), at, count);
}

export function atanDeg(at: usize, count: i32): void {
  apply((x: v128): v128 => F32.atan2Deg(x, f32x4.splat(1)), at, count);
}

export function exp(at: usize, count: i32): void {
  apply((x: v128): v128 => F64.exp(x), at, count);
}

export function toUniform(at: usize, count: i32): void {
  apply((x: v128): v128 => Random.toUniform(x), at, count);
}

export function toExponential(at: usize, count: i32): void {
  apply((x: v128): v128 => Random.toExponential(x), at, count);
}

export function wideExp2(x: f64): f64 {
  return F32.wideExp2(x);
}

const random = new Random();
const parent = new Random();
const lattice = new Lattice();

export function seed(low: u32, high: u32, batch: u32): void {
  random.seed(low, high, batch);
}

/** Goes on with the stream's nth fork, counted from 1, as a tier of a trial does. */
export function seedFork(low: u32, high: u32, batch: u32, n: i32): void {
  parent.seed(low, high, batch);
  for (let i = 0; i < n; i++) random.forkFrom(parent);
}

export function bits(out: usize, count: i32): void {
  random.bits(out, count);
}

export function uniforms(out: usize, count: i32): void {
  random.uniforms(out, count);
}

export function uniform(): f64 {
  return random.uniform();
}

export function normal(): f64 {
  return random.normal();
}

export function shuffleLattice(): void {
  lattice.shuffle(random);
}

/** One coordinate of the first 4·count points. */
export function latticePoints(dimension: i32, out: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    lattice.moveTo(4 * i);
    v128.store(out + 16 * i, lattice.ofFourPoints(dimension));
  }
}

export function latticePoint(dimension: i32, point: i32): f32 {
  lattice.moveTo(point);
  return lattice.coordinate(dimension);
}

/** Point generation: for each group of four trials, a vector of squared distances a station. */
export function generate(out: usize, groups: i32, stations: i32, step: f64): void {
  for (let i = 0; i < groups; i++, out += 16 * stations) {
    random.uniforms(out, stations);
    Tail.walk(out, out, stations, f32x4.splat(0), step);
  }
}

const lists: Points[] = [];

/** Keeps `count` pairs of float64 x and y as the next list of points. */
export function keepPoints(at: usize, count: i32): void {
  const points = new Points();
  for (let i = 0; i < count; i++) points.push(load<f64>(at + 16 * i), load<f64>(at + 16 * i, 8));
  points.seal();
  lists.push(points);
}

/** The distance search: each second list holds queries to the list before it. */
export function search(reach: f64, out: usize): void {
  for (let i = 0; i < lists.length; i += 2) {
    const queries = lists[i + 1];
    for (let from = 0; from < queries.count; from += CHUNK, out += 4 * CHUNK) {
      lists[i].search(queries, from, reach, out);
    }
  }
}

let gain: PathGain | null = null;
let success: Success | null = null;
let thresholds = 0;

export function prepareInterference(encodedJob: usize, tier: i32): void {
  const job = new Job(new Reader(encodedJob));
  gain = new PathGain(job.tiers[tier]);
  success = new Success(job.thresholds);
  thresholds = job.thresholds.length;
}

/** Interference sums over what `generate` drew: a vector of summed chances for each threshold. */
export function interfere(links: usize, groups: i32, stations: i32, out: usize): void {
  const zero = f32x4.splat(0);
  const path = gain!;
  const chances = success!;
  memory.fill(out, 0, 16 * thresholds);
  for (let i = 0; i < groups; i++, links += 16 * stations) {
    chances.reset();
    const gains = chances.roomFor(stations);
    path.levels(links, gains, stations);
    Relative.gains(gains, gains, stations, v128.load(gains));
    v128.store(gains, zero);
    chances.add(stations, 1);
    chances.setFarField(zero, zero, zero, zero);
    chances.multiply();
    const each = chances.chancesOfFourUsers();
    for (let at = 0; at < 16 * thresholds; at += 16) {
      v128.store(out + at, f32x4.add(v128.load(out + at), v128.load(each + at)));
    }
  }
}

/** Writes the chance of sight, the shadowing and each sector's level, for a station at x, y. */
export function link(encodedJob: usize, x: f32, y: f32, state: f32, out: usize): void {
  const job = new Job(new Reader(encodedJob));
  const channel = new Channel(job, 0);
  const links = channel.newLinks();
  const user = new User(job);
  links.resize(1);
  links.x.set(0, x);
  links.y.set(0, y);
  links.u.set(0, x * x + y * y);
  links.clearMarks();
  links.clear.set(0, state);
  channel.measure(links, user);
  channel.attenuate(links, user, 0);
  store<f32>(out, links.chance.get(0));
  store<f32>(out + 4, links.sigma.get(0));
  for (let s = 0; s < links.sectors; s++) store<f32>(out + 8 + 4 * s, links.levels.get(4 * s));
}

/** Given each user's worth in each of up to CHOICES cells, writes the cell that each one gets. */
export function auction(worths: usize, users: i32, cells: i32, out: usize): void {
  const auction = new Auction();
  auction.reserve(users, cells);
  for (let at = 0; at < CHOICES * users; at++) {
    const cell = at % CHOICES;
    const worth = load<f32>(worths + 4 * (cells * (at / CHOICES) + cell));
    auction.choices.set(at, min(cell, cells - 1));
    auction.worths.set(at, cell < cells ? worth : WORTHLESS);
  }
  auction.run(users, cells);
  for (let user = 0; user < users; user++) store<i32>(out + 4 * user, auction.taken.get(user));
}
