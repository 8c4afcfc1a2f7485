import { StationClass } from "../../levels/classes";
import { LevelProcess } from "../../levels/process";
import { F32 } from "../../math/f32";
import { Floats } from "../../math/floats";
import { Job } from "../../model/job";
import { FadingKind } from "../../model/tier";
import { AT_RANDOM, Block, lanes } from "./block";
import { Served } from "./served";
import { Stream } from "./stream";
import { FadingDraw, FadingTail, FARTHEST, RankTables } from "./tables";

/** One class of stations in a block of trials: as a candidate to serve, and as interferers. */
@final
export class Source {
  streams: Stream[] = [];
  /** For each slope of the server. */
  served: Served[] = [];
  /** The lattice's dimension for its strongest station. */
  dimension: i32 = AT_RANDOM;
  /** The count at its strongest station. */
  private strongest: usize = lanes();
  private leads: usize = lanes();
  /** For each serving class, log2 of the gain over the server's of a station of equal rank. */
  private leadOver: Floats = new Floats();
  /** The counts at which its slopes end. */
  private slopeEnds: f64[] = [];
  private tables: RankTables;

  constructor(
    private block: Block,
    private index: i32,
    public members: StationClass,
    process: LevelProcess,
    origin: f64,
  ) {
    const tables = new RankTables(process, origin);
    this.tables = tables;
    const fading = members.link.fading != FadingKind.None ? new FadingDraw(members) : null;
    for (let lobe = 0; lobe < members.lobeGains.length; lobe++) {
      const rate = members.tier.interfering * members.lobeChances[lobe];
      const gain = members.lobeGains[lobe];
      if (rate > 0) this.streams.push(new Stream(block, tables, this.leads, gain, rate, fading));
    }
    for (let i = 1; i < process.loss.slopes; i++)
      this.slopeEnds.push(process.countAt(process.loss.start(i)));
  }

  /** Learns who else can serve, and where its own users are summed. */
  join(job: Job, classes: StationClass[], sums: Float64Array): void {
    const own = this.members;
    this.leadOver.reserve(classes.length);
    for (let c = 0; c < classes.length; c++) {
      const lead = (classes[c].link.loss.bias - own.link.loss.bias) * Math.LOG2E;
      this.leadOver.set(c, <f32>(classes[c].tier.band == own.tier.band ? lead : -4 * FARTHEST));
    }
    const tail = new FadingTail(own.fading);
    for (let slope = 0; slope <= this.slopeEnds.length; slope++) {
      this.served.push(
        new Served(sums, own.offset(job, slope), job.thresholds, own.tier.thresholdScale, tail),
      );
    }
  }

  /** Draws its strongest station, which takes over in the lanes where it has the greatest rank. */
  compete(ranks: usize, servers: usize): void {
    const strongest = this.strongest;
    const table = this.tables.rank;
    this.block.exponentials(this.dimension, strongest);
    for (let at: usize = 0, end = this.block.bytes; at < end; at += 16) {
      const rank = table.at(v128.load(strongest + at));
      const wins = f32x4.gt(rank, v128.load(ranks + at));
      v128.store(ranks + at, v128.bitselect(rank, v128.load(ranks + at), wins));
      v128.store(
        servers + at,
        v128.bitselect(i32x4.splat(this.index), v128.load(servers + at), wins),
      );
    }
  }

  /**
   * Starts its streams at the server's rank. Where its strongest station lost, the gap to that is
   * Exp(1) and has decided nothing, so it serves as the first gap of the first stream.
   */
  startStreams(ranks: usize, servers: usize, isAlone: bool, interference: usize): void {
    const streams = this.streams;
    if (streams.length == 0) return;
    const end = this.block.bytes;
    const first = streams[0];
    for (let at: usize = 0; at < end; at += 4) {
      store<f32>(
        this.leads + at,
        this.leadOver.get(load<i32>(servers + at)) - load<f32>(ranks + at),
      );
    }
    for (let at: usize = 0; at < end; at += 16) {
      const strongest = v128.load(this.strongest + at);
      const above = isAlone
        ? strongest
        : f32x4.pmin(this.tables.count(v128.load(ranks + at)), strongest);
      const start = v128.bitselect(
        strongest,
        f32x4.pmax(above, f32x4.splat(0)),
        this.serves(servers + at),
      );
      for (let s = 1; s < streams.length; s++) v128.store(streams[s].counts + at, start);
      v128.store(
        first.counts + at,
        F32.mulAdd(f32x4.sub(strongest, start), F32.of(1 / first.rate), start),
      );
    }
    for (let s = 0; s < streams.length; s++) streams[s].drawn = 0;
    if (isAlone) return;
    first.hear();
    for (let at: usize = 0; at < end; at += 16) {
      v128.store(
        first.gains + at,
        v128.andnot(v128.load(first.gains + at), this.serves(servers + at)),
      );
    }
    first.addTo(interference);
  }

  @inline private serves(servers: usize): v128 {
    return i32x4.eq(v128.load(servers), i32x4.splat(this.index));
  }

  /** Takes a trial that it serves, whose lane is at a byte offset. */
  @inline take(at: usize, interference: f32): void {
    let slope = 0;
    for (let i = 0; i < this.slopeEnds.length; i++)
      slope += <i32>(load<f32>(this.strongest + at) > this.slopeEnds[i]);
    this.served[slope].add(interference);
  }
}
