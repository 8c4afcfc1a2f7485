import { PathGain } from "../links/path-gain";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { LinkState, Tier } from "../model/tier";
import { BITS_PER_DB, Links } from "./links";
import { User } from "./user";

/** How the median level of one link state falls with distance, and how much it is shadowed. */
export abstract class PathLoss {
  constructor(protected state: LinkState) {}

  /** Writes each link's median level, for an antenna without gain. */
  abstract levels(links: Links, user: User, out: Floats): void;

  /** Writes the standard deviation of each level. */
  shadowing(links: Links, _user: User, out: Floats): void {
    out.fill(links.count, <f32>(this.state.shadowing * Math.LOG2E));
  }
}

@final
export class PowerLawLoss extends PathLoss {
  private gain: PathGain;

  constructor(tier: Tier, state: i32) {
    super(tier.states[state]);
    this.gain = new PathGain(tier, state);
  }

  levels(links: Links, _user: User, out: Floats): void {
    for (let i = 0, n = links.count; i < n; i += 4) out.store(i, this.gain.level(links.v.load(i)));
  }
}

/** A model that gives its loss in dB. */
export abstract class LossInDb extends PathLoss {
  /** Writes each link's loss. */
  protected abstract losses(links: Links, user: User, out: Floats): void;

  levels(links: Links, user: User, out: Floats): void {
    const radiated = F32.of(this.state.loss.intercepts[0] * Math.LOG2E);
    this.losses(links, user, out);
    for (let i = 0, n = links.count; i < n; i += 4)
      out.store(i, F32.mulAdd(out.load(i), F32.of(-BITS_PER_DB), radiated));
  }
}
