// A reception at one instant, with its fading, lobes and channels drawn. Nothing here is averaged
// by formula, which makes the counting estimator an independent check on the analysis.
import { F32 } from "../math/f32";
import { Job } from "../model/job";
import { Random } from "../random/random";
import { DrawnLinks } from "./drawn-links";
import { Reception } from "./reception";

@final
export class Instant {
  /** The server's fading, and the interference and noise over its mean power. */
  signal: f64 = 0;
  rest: f64 = 0;
  random: Random = new Random();
  private blocks: DrawnLinks[] = [];
  /** Whether channels are picked even where every station interferes. */
  private isPicking: bool;
  /** The normal number behind the far field's interference. */
  private farMark: f64 = 0;
  /** Under max-SINR: the interference and noise on each channel of each band. */
  private channels: Float64Array;
  /** Under max-SINR: the greatest SINRs, each over its tier's threshold scale, greatest first. */
  private leaders: Float64Array;

  constructor(
    private job: Job,
    private reception: Reception,
  ) {
    this.channels = new Float64Array(job.maxSinr ? job.reuse * job.tiers.length : 0);
    this.isPicking = job.maxSinr || job.fractionalReuse != null;
    this.leaders = new Float64Array(job.atLeast);
  }

  get sinr(): f64 {
    return this.signal / this.rest;
  }

  /** Under max-SINR this also makes the best station the reception's server. */
  private draw(source: Random): void {
    const reception = this.reception;
    const level = reception.serverLevel;
    const random = this.random;
    random.forkFrom(source);
    // These come first, so that they stay the same along a sweep that changes the link count.
    this.signal = reception.serverFading.drawOne(random);
    if (this.job.maxSinr) this.startChannels(level);
    else this.farMark = random.normal();
    for (let b = 0; b < reception.blocks.length; b++) {
      const links = reception.blocks[b];
      if (b == this.blocks.length)
        this.blocks.push(new DrawnLinks(links, reception.channels[links.tier]));
      this.blocks[b].fade(level, random);
      if (this.isPicking || reception.interfering[links.tier] < 1) this.blocks[b].pick(random);
      this.blocks[b].steer(random);
    }
    if (this.job.maxSinr) this.tryEveryServer();
    else this.rest = this.interference(level, 1);
  }

  /** Says whether the user, under fractional reuse, had to move to an edge band. */
  drawOnItsBand(source: Random): bool {
    this.draw(source);
    const edge = this.job.fractionalReuse;
    if (!edge || this.sinr >= edge.threshold) return false;
    this.moveToEdgeBand(edge.reuse);
    return true;
  }

  /** The user moves to one of several edge bands. Activity and lobes stay, and fading does not. */
  private moveToEdgeBand(bands: i32): void {
    const reception = this.reception;
    const level = reception.serverLevel;
    const fading = reception.serverFading;
    this.signal = fading.drawOne(this.random);
    for (let b = 0; b < reception.blocks.length; b++) this.blocks[b].fade(level, this.random);
    // The two far fields share their stations, and so part of their variance.
    const shared = 1 / (2 * fading.moment(2) * sqrt<f64>(bands));
    this.farMark = shared * this.farMark + sqrt(1 - shared * shared) * this.random.normal();
    this.rest = this.interference(level, 1.0 / bands);
  }

  /** What is held against the thresholds: the SINR over the tier's scale, of the last server needed. */
  get margin(): f64 {
    if (this.leaders.length > 1) return this.leaders[this.leaders.length - 1];
    return this.sinr / this.reception.serverTier.thresholdScale;
  }

  /** With the noise, when a share of the stations that would interfere is on the user's band. */
  private interference(level: f64, share: f64): f64 {
    const reception = this.reception;
    const band = reception.serverTier.band;
    const far = f32x4.mul(reception.farField(band, level), F32.of(share));
    let sum = reception.noise(reception.server.tier, level) + farInterference(far, this.farMark);
    for (let b = 0; b < reception.blocks.length; b++) {
      const block = this.blocks[b];
      const tier = block.links.tier;
      if (!reception.isHeard(tier, band)) continue;
      if (block.links == reception.server) block.powers.set(reception.link, 0);
      sum += block.interference(share * reception.interfering[tier]);
    }
    return sum;
  }

  private startChannels(level: f64): void {
    const reception = this.reception;
    const tiers = this.job.tiers;
    const reuse = this.job.reuse;
    // Bands are numbered in the order of their first tiers.
    for (let k = 0, band = 0; k < tiers.length; k++) {
      if (tiers[k].band != band) continue;
      const far = reception.farField(band, level);
      for (let i = 0; i < reuse; i++) {
        this.farMark = this.random.normal();
        this.channels[band * reuse + i] =
          reception.noise(k, level) + farInterference(far, this.farMark);
      }
      band++;
    }
  }

  /** Each station is tried as the server: it transmits, and the others do as they were drawn. */
  private tryEveryServer(): void {
    const reception = this.reception;
    const channels = this.channels;
    const reuse = this.job.reuse;
    const leaders = this.leaders.fill(0);
    this.signal = 0;
    this.rest = 1;
    for (let pass = 0; pass < 2; pass++) {
      for (let b = 0; b < reception.blocks.length; b++) {
        const block = this.blocks[b];
        const tier = this.job.tiers[block.links.tier];
        if (pass == 1 && block.links.isBarred) continue;
        for (let i = 0, size = block.links.size; i < size; i++) {
          const pick = <f64>block.picks.get(i) * reuse;
          const channel = ceil(pick) - 1;
          const at = tier.band * reuse + <i32>channel;
          const sent = pick - channel <= tier.activity ? block.leak(i) : 0;
          if (pass == 0) {
            channels[at] += sent;
            continue;
          }
          const power = <f64>block.powers.get(i);
          // The subtraction cancels where one station is all that there is.
          const others = max(channels[at] - sent, 1e-16 * power);
          const hurdle = others * tier.thresholdScale;
          if (power <= leaders[leaders.length - 1] * hurdle) continue;
          if (enter(leaders, power / hurdle) > 0) continue;
          this.signal = power;
          this.rest = others;
          reception.server = block.links;
          reception.link = i;
        }
      }
    }
  }
}

/** Puts a value into a falling list, in place of its last, and returns where. */
function enter(list: Float64Array, value: f64): i32 {
  let at = list.length - 1;
  for (; at > 0 && list[at - 1] < value; at--) list[at] = list[at - 1];
  list[at] = value;
  return at;
}

/** A draw with the far field's mean, variance and skew (Cornish and Fisher). */
function farInterference(moments: v128, z: f64): f64 {
  const variance = 2 * <f64>f32x4.extract_lane(moments, 1);
  const skew = variance > 1e-20 ? <f64>f32x4.extract_lane(moments, 2) / variance : 0;
  return max(0, F32.first(moments) + sqrt(variance) * z + skew * (z * z - 1));
}
