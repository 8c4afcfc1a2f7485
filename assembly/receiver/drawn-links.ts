import { Channel } from "../channel/channel";
import { Links } from "../channel/links";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Random } from "../random/random";

/** One block of links at an instant, with an entry for each of its levels. */
@final
export class DrawnLinks {
  /** Faded powers, as they would be with both beams on the link. */
  powers: Floats = new Floats();
  /** Uniform numbers that pick each station's channel, and whether it transmits. */
  picks: Floats = new Floats();
  /** The gain of the lobes that an interfering link meets. Only a tier with beams has them. */
  private lobes: Floats = new Floats();
  private spare: Floats = new Floats();

  constructor(
    public links: Links,
    private channel: Channel,
  ) {}

  /** Draws the fading. Powers are relative to a level. */
  fade(level: f64, random: Random): void {
    const links = this.links;
    const powers = this.powers;
    const gains = this.spare;
    const fadings = this.channel.fadings;
    const size = links.size;
    powers.reserve(size);
    gains.reserve(size);
    fadings[0].draw(gains.data, size >> 2, random);
    if (fadings[fadings.length - 1] != fadings[0]) {
      fadings[1].draw(powers.data, size >> 2, random);
      for (let i = 0; i < size; i += 4) {
        const isClear = f32x4.gt(links.clear.load(links.stationOf(i)), f32x4.splat(0.5));
        gains.store(i, v128.bitselect(powers.load(i), gains.load(i), isClear));
      }
    }
    links.gains(powers.data, level);
    for (let i = 0; i < size; i += 4) powers.store(i, f32x4.mul(powers.load(i), gains.load(i)));
  }

  pick(random: Random): void {
    this.picks.reserve(this.links.size);
    random.uniforms(this.picks.data, this.links.size >> 2);
  }

  steer(random: Random): void {
    const lobes = this.channel.tier.lobes;
    if (!lobes) return;
    const size = this.links.size;
    this.lobes.reserve(size);
    random.uniforms(this.lobes.data, size >> 2);
    for (let i = 0; i < size; i += 4) {
      const mark = this.lobes.load(i);
      let gain = F32.of(lobes.gains[0]);
      for (let l = 1, below = lobes.chances[0]; l < lobes.gains.length; below += lobes.chances[l++])
        gain = v128.bitselect(F32.of(lobes.gains[l]), gain, f32x4.gt(mark, F32.of(below)));
      this.lobes.store(i, gain);
    }
  }

  /** What one link adds to the interference, if it is on the channel. */
  @inline leak(i: i32): f64 {
    return <f64>this.powers.get(i) * (this.channel.tier.lobes ? this.lobes.get(i) : 1);
  }

  /** The interference of the links whose pick is within a chance. */
  interference(chance: f64): f64 {
    const hasLobes = this.channel.tier.lobes != null;
    let sum = f32x4.splat(0);
    for (let i = 0, size = this.links.size; i < size; i += 4) {
      let power = this.powers.load(i);
      if (hasLobes) power = f32x4.mul(power, this.lobes.load(i));
      if (chance < 1) power = v128.and(power, f32x4.le(this.picks.load(i), F32.of(chance)));
      sum = f32x4.add(sum, power);
    }
    return F32.sum(sum);
  }
}
