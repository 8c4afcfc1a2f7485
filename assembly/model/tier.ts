import { TierRecord } from "../../build/records/tier";
import { PowerLaw } from "./power-law";

export { FadingKind, LayoutKind } from "../../build/records/enums";
export { LinkState } from "../../build/records/link-state";

/** One tier; src/kernel/job.ts describes the fields. */
@final
export class Tier extends TierRecord {
  /** Of the tier's own state, which is all that the default link has. */
  @inline get loss(): PowerLaw {
    return this.states[0].loss;
  }

  @inline get shadowing(): f64 {
    return this.states[0].shadowing;
  }
}
