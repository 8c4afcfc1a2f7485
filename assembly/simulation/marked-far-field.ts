import { Channel } from "../channel/channel";
import { FarRings, Ring } from "../channel/far-rings";
import { Links, Mark } from "../channel/links";
import { MOST_FLOORS, User } from "../channel/user";
import { Deployment } from "../layouts/deployment";
import { CHUNK, Points } from "../layouts/points";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Job } from "../model/job";
import { Random } from "../random/random";
import { FarField } from "./far-field";

/** The mean of the lesser of two uniform numbers. Far away, a user's own depth hardly counts. */
const MEAN_INSIDE = 1.0 / 3;

/** The far field of a tier whose levels are random: strong stations, and the moments of the rest. */
@final
export class MarkedFarField extends FarField {
  strong: Links;
  /** For users outdoors, and then for those on each floor. */
  private byUser: FarRings[] = [];
  private rings: FarRings;
  /** The rings leave out the user's entry loss, so their level is `unit` plus that. */
  private level: i32 = 0;
  /** The proposed stations, with their states, shadowing marks, and hurdles for their chances. */
  private proposed: Points = new Points();
  private states: Floats = new Floats();
  private shadows: Floats = new Floats();
  private hurdles: Floats = new Floats();

  constructor(job: Job, deployment: Deployment, channel: Channel) {
    super(deployment, channel);
    this.strong = channel.newLinks();
    const outdoors = new FarRings(channel, new User(job));
    this.rings = outdoors;
    this.byUser.push(outdoors);
    for (let floor = 0; job.indoor && floor < MOST_FLOORS; floor++) {
      const user = new User(job);
      user.moveTo(true, floor, MEAN_INSIDE);
      this.byUser.push(new FarRings(channel, user));
    }
  }

  /** The moments beyond u, which is a whole power of 2. */
  protected beyond(u: f64): v128 {
    const octave = <i32>(reinterpret<u64>(u) >> 52) - 1023;
    const weak = this.rings.split(octave, this.level).weak;
    const scale = this.deployment.tier.intensity * this.deployment.tier.interfering;
    return f32x4(<f32>(scale * weak[0]), <f32>(scale * weak[1]), <f32>(scale * weak[2]), 0);
  }

  protected outerEdge(cut: f64): f64 {
    return F32.wideExp2(ceil(Math.log2(super.outerEdge(cut))));
  }

  /**
   * Draws the strong stations beyond a squared distance of 2^octave: all above `ceiling`, and so
   * many more that one station at `unit` is a `margin`th of all that is left, with the `floor`.
   */
  split(user: User, octave: i32, ceiling: f64, floor: f64, margin: f64): void {
    const entryLoss = user.entryLoss(this.deployment.tier);
    const cut = F32.wideExp2(octave);
    this.rings = this.byUser[user.isIndoor ? 1 + user.floor : 0];
    if (ceiling == Infinity && margin == 0) return this.strong.resize(0);
    this.level = <i32>Math.floor(min(ceiling + entryLoss, this.rings.highest(octave)));
    for (; ; this.level--) {
      this.unit = this.level - entryLoss;
      const own = F32.first(this.beyond(cut)) * this.deployment.liveShare;
      if (floor * F32.wideExp2(-this.unit) + own >= margin) break;
    }
    const known = this.deployment.parent ? this.outerEdge(cut) : 0;
    this.propose(octave, known);
    this.evaluate(entryLoss, known);
  }

  /** One Poisson process runs through all rings. Within `known`, holes are looked up later. */
  private propose(octave: i32, known: f64): void {
    const deployment = this.deployment;
    const random = deployment.random;
    const split = this.rings.split(octave, this.level);
    this.proposed.count = 0;
    let wait = random.exponential();
    for (let j = 0; j < split.rings.length; j++) {
      const ring = split.rings[j];
      const share = ring.start < known ? 1 : deployment.liveShare;
      const mean = deployment.tier.intensity * share * split.proposals[j];
      for (; wait < mean; wait += random.exponential()) this.add(ring, wait / mean, random);
      wait -= mean;
    }
    this.proposed.seal();
  }

  private add(ring: Ring, fraction: f64, random: Random): void {
    const proposed = this.proposed;
    const i = proposed.count;
    proposed.reserve(1);
    proposed.setPolar(i, F32.of(ring.start * (1 + fraction)), F32.of(random.uniform()));
    proposed.count++;
    this.states.reserve(i);
    this.shadows.reserve(i);
    this.hurdles.reserve(i);
    this.states.set(i, <f32>ring.state);
    this.shadows.set(i, ring.sigma > 0 ? <f32>normalAbove(ring.threshold(this.level), random) : 0);
    this.hurdles.set(i, <f32>(ring.likeliest * random.uniform()));
  }

  /** Thins the proposals to each one's chance of its state, and to the stations that transmit. */
  private evaluate(entryLoss: f64, known: f64): void {
    const strong = this.strong;
    const channel = this.channel;
    const deployment = this.deployment;
    strong.place(this.proposed);
    if (strong.count == 0) return;
    strong.drawMarks(channel.marks & ~Mark.Shadow, deployment.random);
    for (let i = 0; i < strong.count; i += 4) {
      strong.clear.store(i, this.states.load(i));
      strong.shadow.store(i, this.shadows.load(i));
    }
    channel.measure(strong, this.rings.user);
    channel.attenuate(strong, this.rings.user, entryLoss);
    for (let i = 0; channel.sight && i < strong.count; i++) {
      const chance = strong.clear.get(i) > 0 ? strong.chance.get(i) : 1 - strong.chance.get(i);
      if (this.hurdles.get(i) > chance) strong.drop(i);
    }
    // Proposals come ring by ring, so those within `known` are the first.
    const proposed = this.proposed;
    while (proposed.count > 0 && proposed.u.get(proposed.count - 1) >= known) proposed.count--;
    proposed.seal();
    for (let i = 0, live = 0; i < proposed.count; i++) {
      if (i % CHUNK == 0) live = deployment.clearOfHoles(proposed, i);
      if (!((live >> (i % CHUNK)) & 1)) strong.drop(i);
    }
  }
}

/** A normal number above `least`: by plain rejection, or in the tail by Marsaglia's (1964). */
function normalAbove(least: f64, random: Random): f64 {
  let z: f64;
  if (least < 0.5) {
    do z = random.normal();
    while (z <= least);
  } else {
    do z = sqrt(least * least + 2 * random.exponential());
    while (z * random.uniform() >= least);
  }
  return z;
}
