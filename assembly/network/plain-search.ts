// The fast path of association, where each tier's nearest station is its strongest. Users are
// sorted into tiles, each tile finds the few stations that can be nearest to one of its users, and
// four users at a time try them all.
import { Links } from "../channel/links";
import { NOWHERE } from "../layouts/points";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Grid } from "./grid";
import { Integers } from "./integers";
import { Nearby } from "./nearby";
import { ServerSearch, TIE } from "./server-search";
import { World } from "./world";

/** Empirical: smaller tiles spend more on finding their stations, and larger ones try too many. */
const USERS_A_TILE: f64 = 24;

@final
export class PlainSearch {
  /** The users, tile by tile. The results are in this order, and are those of a ServerSearch. */
  tiles: Grid;
  cells: Integers = new Integers();
  losses: Floats = new Floats();
  inBlank: Integers = new Integers();
  /** For each tier: each user's nearest station, and its squared distance. */
  private stations: Integers[] = [];
  private distances: Floats[] = [];
  private candidates: Nearby = new Nearby(new Links(0, 1));

  constructor(
    private world: World,
    private rule: ServerSearch,
  ) {
    this.tiles = new Grid(world.window, USERS_A_TILE);
    for (let k = 0; k < world.tiers.length; k++) {
      this.stations.push(new Integers());
      this.distances.push(new Floats());
    }
  }

  /** With fewer users than this, a tile would have too many stations about it. */
  get suits(): bool {
    const world = this.world;
    for (let k = 0; k < world.tiers.length; k++) if (!world.channels[k].isPlain) return false;
    return world.users.count > 1.5 * world.cells;
  }

  findAll(): void {
    const count = this.world.users.count;
    this.tiles.fill(this.world.users);
    for (let k = 0; k < this.stations.length; k++) {
      this.stations[k].reserve(count);
      this.distances[k].reserve(count);
      for (let tile = 0; tile < this.tiles.squares; tile++) this.findNearest(k, tile);
    }
    this.cells.reserve(count);
    this.losses.reserve(count);
    this.inBlank.reserve(count);
    for (let i = 0; i < count; i += 4) this.choose(i);
  }

  /** What this writes past a tile's last user, the next tile overwrites. */
  private findNearest(k: i32, tile: i32): void {
    const tiles = this.tiles;
    const from = tiles.bins.starts.get(tile);
    const end = tiles.bins.starts.get(tile + 1);
    if (from == end) return;
    const grid = this.world.tiers[k].grid;
    const links = this.candidates.links;
    const x = tiles.middleX(tile);
    const y = tiles.middleY(tile);
    // No user's nearest station is farther from the middle than the middle's own and a diagonal.
    grid.nearest(x, y);
    const reach = <f32>1.0001 * (sqrt(grid.nearestU) + tiles.diagonal);
    links.count = 0;
    grid.gather(x, y, 0, reach * reach, this.candidates);
    // Only so wide a search can meet a station that is nearer to a user the other way round.
    const window = this.world.window;
    const mayWrap = (reach + tiles.diagonal) ** 2 > window.widest;
    const xs = links.x.data;
    const ys = links.y.data;
    const labels = this.candidates.labels.data;
    const bytes = (<usize>links.count) << 2;
    for (let i = from; i < end; i += 4) {
      const userX = f32x4.sub(tiles.x.load(i), f32x4.splat(x));
      const userY = f32x4.sub(tiles.y.load(i), f32x4.splat(y));
      let least = f32x4.splat(NOWHERE);
      let station = i32x4.splat(-1);
      for (let at: usize = 0; at < bytes; at += 4) {
        const dx = f32x4.sub(v128.load32_splat(xs + at), userX);
        const dy = f32x4.sub(v128.load32_splat(ys + at), userY);
        let u = F32.squaredLength(dx, dy);
        if (mayWrap) u = F32.squaredLength(window.acrossX(dx), window.acrossY(dy));
        station = v128.bitselect(v128.load32_splat(labels + at), station, f32x4.lt(u, least));
        least = f32x4.pmin(least, u);
      }
      this.stations[k].store(i, station);
      this.distances[k].store(i, least);
    }
  }

  /** Of four users' nearest stations, the greatest rank serves, and of equals the nearest. */
  private choose(i: i32): void {
    const world = this.world;
    const rule = this.rule;
    const tie = F32.of(TIE);
    let rank = f32x4.splat(-Infinity);
    let strongest = rank;
    let distance = rank;
    let cell = i32x4.splat(-1);
    let loss = cell;
    let isBlanked = i32x4.splat(0);
    let isStrongestBlanked = isBlanked;
    for (let k = 0; k < world.tiers.length; k++) {
      const tier = world.job.tiers[k];
      const gain = world.channels[k].gain;
      const station = this.stations[k].load(i);
      let mayServe = i32x4.ge_s(station, i32x4.splat(0));
      if (tier.forced) {
        const isClear = f32x4.gt(
          this.distances[tier.mutedBy].load(i),
          F32.of(tier.muteRadius ** 2),
        );
        mayServe = v128.and(mayServe, isClear);
      }
      const v = gain.logDistance(this.distances[k].load(i));
      const level = gain.level(v);
      const own = rule.isNearest ? f32x4.splat(0) : f32x4.add(level, F32.of(rule.shifts[k]));
      const hurdle = v128.bitselect(
        f32x4.sub(rank, tie),
        f32x4.add(rank, tie),
        f32x4.lt(v, distance),
      );
      const wins = v128.and(mayServe, f32x4.gt(own, hurdle));
      const blanked = i32x4.splat(-(<i32>(k == world.job.blankedTier && !rule.isNearest)));
      const isStronger = v128.and(mayServe, f32x4.gt(level, strongest));
      rank = v128.bitselect(own, rank, wins);
      distance = v128.bitselect(v, distance, wins);
      cell = v128.bitselect(i32x4.add(station, i32x4.splat(world.tiers[k].firstCell)), cell, wins);
      loss = v128.bitselect(f32x4.sub(F32.of(tier.power * Math.LOG2E), level), loss, wins);
      isBlanked = v128.bitselect(blanked, isBlanked, wins);
      strongest = v128.bitselect(level, strongest, isStronger);
      isStrongestBlanked = v128.bitselect(blanked, isStrongestBlanked, isStronger);
    }
    this.cells.store(i, cell);
    this.losses.store(i, loss);
    this.inBlank.store(i, i32x4.neg(v128.andnot(isStrongestBlanked, isBlanked)));
  }
}
