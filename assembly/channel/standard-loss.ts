// The losses of TR 38.901 (table 7.4.1-1), Hata and COST-231, in dB. f is in GHz, d is the
// straight distance, r the one on the ground, and b and u are the heights of mast and user.
import { ModelKind } from "../../build/records/enums";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { LinkState } from "../model/tier";
import { Rooftops } from "./line-of-sight";
import { BITS_PER_DB, Links } from "./links";
import { LossInDb, PathLoss } from "./path-loss";
import { User } from "./user";

const LIGHT_M_PER_NS = 0.299792458;
const LG_2 = 0.3010299956639812;

class Formula {
  @inline static lg(x: v128): v128 {
    return f32x4.mul(F32.log2(x), F32.of(LG_2));
  }

  /** constant + slope·lg d, where v is log2 of d². */
  @inline static line(constant: f64, slope: f64, v: v128): v128 {
    return F32.mulAdd(v, F32.of(0.5 * LG_2 * slope), F32.of(constant));
  }
}

/** A large city's term for the user's height. */
function tallCityTerm(u: f64): f64 {
  return 3.2 * Math.log10(11.75 * u) ** 2 - 4.97;
}

/** UMa and UMi. */
@final
class UrbanLoss extends LossInDb {
  private lgF: f64;

  constructor(
    state: LinkState,
    private isMacro: bool,
  ) {
    super(state);
    this.lgF = Math.log10(state.model!.frequencyGhz);
  }

  protected losses(links: Links, user: User, out: Floats): void {
    const model = this.state.model!;
    const isMacro = this.isMacro;
    const u = user.height;
    const clearAt1m = (isMacro ? 28 : 32.4) + 20 * this.lgF;
    const blockedAt1m = isMacro
      ? 13.54 + 20 * this.lgF - 0.6 * (u - 1.5)
      : 22.4 + 21.3 * this.lgF - 0.3 * (u - 1.5);
    const waves = F32.of((4 * model.frequencyGhz) / LIGHT_M_PER_NS);
    const nearStart = F32.of(clearAt1m);
    const nearSlope = F32.of(0.5 * LG_2 * (isMacro ? 22 : 21));
    // In sight, the blocked loss is one that never holds.
    const blockedStart = F32.of(model.isClear ? -Infinity : blockedAt1m);
    const blockedSlope = F32.of(0.5 * LG_2 * (isMacro ? 39.08 : 35.3));
    const hasClutter = isMacro && user.isAboveRoofs;
    let mast = f32x4.splat(NaN);
    let farStart = mast;
    for (let i = 0, n = links.count; i < n; i += 4) {
      // Most masts are as high as those before them, and so have the same knee.
      if (hasClutter || v128.any_true(f32x4.ne(mast, links.mast.load(i)))) {
        mast = links.mast.load(i);
        const e = hasClutter ? clutterHeight(links, i, u) : f32x4.splat(1);
        const heights = f32x4.mul(f32x4.sub(mast, e), f32x4.sub(F32.of(u), e));
        const knee = F32.squaredLength(f32x4.mul(waves, heights), links.rise.load(i));
        farStart = F32.mulAdd(Formula.lg(knee), F32.of(isMacro ? -9 : -9.5), nearStart);
      }
      // The two slopes meet at the knee, so the greater one holds.
      const v = links.v.load(i);
      const near = F32.mulAdd(v, nearSlope, nearStart);
      const clear = f32x4.pmax(near, F32.mulAdd(v, F32.of(0.5 * LG_2 * 40), farStart));
      out.store(i, f32x4.pmax(clear, F32.mulAdd(v, blockedSlope, blockedStart)));
    }
  }

  shadowing(links: Links, user: User, out: Floats): void {
    if (!user.isIndoor || !this.state.model!.setsShadowing) super.shadowing(links, user, out);
    else out.fill(links.count, <f32>(7 * BITS_PER_DB));
  }
}

/** 1 m; or with a chance of C/(1 + C), one of 12, 15, ... up to u - 1.5. */
function clutterHeight(links: Links, i: i32, u: f64): v128 {
  const one = f32x4.splat(1);
  // The sight mark's low bits hardly bear on the state, so they serve as one more mark.
  const scaled = f32x4.mul(links.sight.load(i), f32x4.splat(4096));
  const mark = f32x4.sub(scaled, f32x4.floor(scaled));
  const c = Rooftops.term(f32x4.sqrt(links.u.load(i)), u);
  const beyond = f32x4.sub(f32x4.mul(mark, f32x4.add(one, c)), one);
  const choice = f32x4.mul(f32x4.div(beyond, c), F32.of(max(1, floor((u - 10.5) / 3))));
  const height = F32.mulAdd(f32x4.floor(choice), f32x4.splat(3), f32x4.splat(12));
  // Clutter that is above the mast leaves the knee without meaning.
  const isTaken = v128.and(f32x4.gt(beyond, f32x4.splat(0)), f32x4.lt(height, links.mast.load(i)));
  return v128.bitselect(height, one, isTaken);
}

/** RMa. */
@final
class RuralLoss extends LossInDb {
  /** g(x) = at1m + slope·lg x + perMetre·x. */
  private at1m: f64;
  private slope: f64;
  private perMetre: f64;
  private blocked: f64;

  constructor(state: LinkState) {
    super(state);
    const f = state.model!.frequencyGhz;
    const h = state.model!.buildingHeight;
    const w = state.model!.streetWidth;
    this.at1m = 20 * Math.log10((40 * Math.PI * f) / 3) - min(0.044 * h ** 1.72, 14.77);
    this.slope = 20 + min(0.03 * h ** 1.72, 10);
    this.perMetre = 0.002 * Math.log10(h);
    this.blocked = 161.04 - 7.1 * Math.log10(w) + 7.5 * Math.log10(h) + 20 * Math.log10(f);
  }

  private kneeSquared(mast: v128, user: User): v128 {
    const waves = (2 * Math.PI * user.height * this.state.model!.frequencyGhz) / LIGHT_M_PER_NS;
    const knee = f32x4.mul(mast, F32.of(waves));
    return f32x4.mul(knee, knee);
  }

  private g(squared: v128): v128 {
    const line = Formula.line(this.at1m, this.slope, F32.log2(squared));
    return F32.mulAdd(f32x4.sqrt(squared), F32.of(this.perMetre), line);
  }

  protected losses(links: Links, user: User, out: Floats): void {
    const model = this.state.model!;
    const constant = model.isClear ? 0 : this.blocked - tallCityTerm(user.height);
    for (let i = 0, n = links.count; i < n; i += 4) {
      const b = links.mast.load(i);
      const v = links.v.load(i);
      const knee = this.kneeSquared(b, user);
      const far = f32x4.add(this.g(knee), Formula.line(0, 40, f32x4.sub(v, F32.log2(knee))));
      let loss = v128.bitselect(far, this.g(F32.exp2(v)), f32x4.gt(links.u.load(i), knee));
      if (!model.isClear) {
        const lgB = Formula.lg(b);
        const ratio = f32x4.div(F32.of(model.buildingHeight), b);
        const lift = F32.mulAdd(f32x4.mul(ratio, ratio), f32x4.splat(3.7), f32x4.splat(-24.37));
        const slope = F32.mulAdd(lgB, f32x4.splat(-3.1), f32x4.splat(43.42));
        const at1km = F32.mulAdd(lift, lgB, F32.of(constant));
        loss = f32x4.pmax(loss, F32.mulAdd(slope, Formula.line(-3, 1, v), at1km));
      }
      out.store(i, loss);
    }
  }

  shadowing(links: Links, user: User, out: Floats): void {
    const model = this.state.model!;
    if (!model.setsShadowing || !model.isClear) return super.shadowing(links, user, out);
    if (user.isIndoor) return out.fill(links.count, <f32>(8 * BITS_PER_DB));
    for (let i = 0, n = links.count; i < n; i += 4) {
      const isFar = f32x4.gt(links.u.load(i), this.kneeSquared(links.mast.load(i), user));
      out.store(i, v128.bitselect(F32.of(6 * BITS_PER_DB), F32.of(4 * BITS_PER_DB), isFar));
    }
  }
}

/** InH. */
@final
class OfficeLoss extends LossInDb {
  protected losses(links: Links, _user: User, out: Floats): void {
    const model = this.state.model!;
    const lgF = Math.log10(model.frequencyGhz);
    for (let i = 0, n = links.count; i < n; i += 4) {
      const v = links.v.load(i);
      const clear = Formula.line(32.4 + 20 * lgF, 17.3, v);
      const blocked = f32x4.pmax(clear, Formula.line(17.3 + 24.9 * lgF, 38.3, v));
      out.store(i, model.isClear ? clear : blocked);
    }
  }
}

/** Hata and COST-231, which differ in their constant. */
@final
class HataLoss extends LossInDb {
  private userTerm(u: f64): f64 {
    const model = this.state.model!;
    const lgMhz = 3 + Math.log10(model.frequencyGhz);
    if (!model.isLargeCity) return (1.1 * lgMhz - 0.7) * u - 1.56 * lgMhz + 0.8;
    return model.frequencyGhz < 0.3 ? 8.29 * Math.log10(1.54 * u) ** 2 - 1.1 : tallCityTerm(u);
  }

  protected losses(links: Links, user: User, out: Floats): void {
    const constant = F32.of(this.state.model!.constantDb - this.userTerm(user.height));
    for (let i = 0, n = links.count; i < n; i += 4) {
      const lgB = Formula.lg(links.mast.load(i));
      // The model takes r, which at the foot of the mast would turn the loss into a gain.
      const rise = links.rise.load(i);
      const v = F32.log2(f32x4.pmax(links.u.load(i), f32x4.mul(rise, rise)));
      const slope = F32.mulAdd(lgB, f32x4.splat(-6.55), f32x4.splat(44.9));
      const at1km = F32.mulAdd(lgB, f32x4.splat(-13.82), constant);
      out.store(i, F32.mulAdd(slope, Formula.line(-3, 1, v), at1km));
    }
  }
}

/** Of a state that has a `model`. */
export function standardLossOf(state: LinkState): PathLoss {
  const kind = state.model!.kind;
  if (kind == ModelKind.Rma) return new RuralLoss(state);
  if (kind == ModelKind.Inh) return new OfficeLoss(state);
  if (kind == ModelKind.Hata) return new HataLoss(state);
  return new UrbanLoss(state, kind == ModelKind.Uma);
}
