import { StationClass } from "../levels/classes";
import { Complex } from "../math/complex";
import { Probes } from "./probes";

/** What one station adds to -ln L at a probe: p·E[1 - e^(-s·lobe·gain·h)]. */
@final
export class StationTerm {
  /** Under fractional reuse, one station in `edgeReuse` is on the user's edge band. */
  constructor(
    private members: StationClass,
    public probes: Probes,
    private edgeReuse: f64,
  ) {}

  at(probe: i32, gain: f64): v128 {
    const members = this.members;
    const s = this.probes.at(probe);
    const onEdgeBand = this.probes.onEdgeBand[probe];
    let sum = Complex.of(0);
    for (let lobe = 0; lobe < members.lobeGains.length; lobe++) {
      const heard = gain * members.lobeGains[lobe];
      let loss = members.fading.loss(Complex.scale(s, heard));
      if (onEdgeBand > 0) {
        // The station keeps its lobe and its activity, and fades anew.
        const again =
          Complex.re(members.fading.loss(Complex.of(onEdgeBand * heard))) / this.edgeReuse;
        loss = Complex.plus(Complex.scale(loss, 1 - again), again);
      }
      sum = f64x2.add(sum, Complex.scale(loss, members.lobeChances[lobe]));
    }
    return Complex.scale(sum, members.tier.interfering);
  }
}
