// The uplink of Poisson tiers under Rayleigh fading. Shares, power and noise are exact, and the
// interference is the approximation of uplink-interference.ts.
import { addBusyCells, Figure } from "../model/figures";
import { Job } from "../model/job";
import { reportProgress } from "../model/progress";
import { Integral } from "./quadrature";
import { Rule, TierCells } from "./uplink-cells";
import { UplinkInterference } from "./uplink-interference";

/** Interference is worked out at this many values of ln u, a step apart. It is nearly a power of u. */
const NODES = 22;
const STEP: f64 = 0.5;
/** What those steps and the interference's own can leave in a coverage, measured by halving them. */
const STEPS_ERROR: f64 = 1e-3;

/** Over ln u of a tier-k server: its share, each coverage, the share decoupled, and the power. */
@final
class UplinkIntegral extends Integral {
  private job: Job;
  private top: f64;
  /** For each node, from the top down: the logarithm of the interference's exponents. */
  private table: Float64Array[] = [];
  private typicalSent: f64;

  constructor(
    private rule: Rule,
    private downlink: Rule,
    private k: i32,
  ) {
    super(rule.job.stride + 2, 1e-10);
    this.job = rule.job;
    this.top = rule.farthest(k, 9);
    this.typicalSent = rule.sent(k, Math.exp(this.top));
  }

  tabulate(cells: TierCells[]): void {
    const interference = new UplinkInterference(this.rule, cells, this.k);
    for (let n = 0; n < NODES; n++) {
      const exponents = interference.exponents(Math.exp(this.top - STEP * n));
      for (let t = 0; t < exponents.length; t++) exponents[t] = Math.log(exponents[t] + 1e-200);
      this.table.push(exponents);
      reportProgress((this.k + (n + 1.0) / NODES) / cells.length);
    }
  }

  protected evaluate(w: f64): void {
    const job = this.job;
    const rule = this.rule;
    const k = this.k;
    const value = this.value;
    const u = Math.exp(w);
    const stations = job.tiers[k].intensity * u;
    const density = stations * Math.exp(-rule.rivals(k, u));
    const sent = rule.sent(k, u);
    const noise =
      job.uplink!.noise * job.tiers[k].thresholdScale * Math.exp(rule.loss(k, u) - sent);
    const at = max(0, (this.top - w) / STEP);
    const n = min(<i32>at, NODES - 2);
    value[0] = density;
    for (let t = 0; t < job.thresholds.length; t++) {
      const upper = this.table[n][t];
      const interference = Math.exp(upper + (at - n) * (this.table[n + 1][t] - upper));
      value[1 + t] = density * Math.exp(-interference - noise * job.thresholds[t]);
    }
    // Both servers are this station if it has no rival under either rule.
    let either = 0.0;
    for (let i = 0; i < job.tiers.length; i++) {
      const exclusion = max(rule.exclusion(i, k, u), this.downlink.exclusion(i, k, u));
      either += job.tiers[i].intensity * exclusion;
    }
    value[job.stride] = density - stations * Math.exp(-either);
    value[job.stride + 1] = density * Math.exp(sent - this.typicalSent);
  }

  /** Adds the users on each of the server's slopes to the result, and returns the error. */
  addTo(result: Float64Array): f64 {
    const job = this.job;
    const tier = job.tiers[this.k];
    const extras = job.groups * job.stride;
    const last = this.rule.farthest(this.k, 45);
    let error = 0.0;
    for (let slope = 0, from = this.top - 36; slope < tier.loss.slopes; slope++) {
      const end = Math.log(max(0, Math.exp(tier.loss.ends[slope]) - tier.heightSquared));
      const to = min(last, end);
      if (to <= from) continue;
      for (let n = 0; n < NODES; n++) this.cutAt(this.top - STEP * n);
      this.integrate(from, to);
      from = to;
      error += this.error;
      for (let i = 0; i < job.stride; i++) result[job.offset(this.k, slope, 0) + i] += this.sum[i];
      if (job.extras == 0) continue;
      const unit = Math.exp(this.typicalSent - job.uplink!.target);
      result[extras + Figure.Decoupled] += this.sum[job.stride];
      result[extras + Figure.Power] += this.sum[job.stride + 1] * unit;
    }
    return error;
  }
}

export function analyseUplink(job: Job, result: Float64Array): f64 {
  const rule = new Rule(job, job.uplink!.isDecoupled);
  const cells: TierCells[] = [];
  for (let k = 0; k < job.tiers.length; k++) cells.push(new TierCells(rule, k));
  let error = job.thresholds.length > 0 ? STEPS_ERROR : 0;
  for (let k = 0; k < job.tiers.length; k++) {
    const integral = new UplinkIntegral(rule, new Rule(job, false), k);
    if (job.thresholds.length > 0) integral.tabulate(cells);
    error += integral.addTo(result);
    addBusyCells(job, result, k, cells[k].busyAt(cells[k].area), 1);
  }
  return error;
}
