// The mean level, in dB, that a user outdoors receives from fixed cells.
import { Job } from "../model/job";
import { reportProgress } from "../model/progress";
import { Channel } from "./channel";
import { BITS_PER_DB, Links } from "./links";
import { User } from "./user";

/** A request is x, y, a tier and one of its cells. A tier of -1 asks for the strongest of all. */
const REQUEST = 4;
/** An answer is the power in dBm, its tier and its cell. */
const ANSWER = 3;
const BLOCK = 256;

@final
class MeanPowers {
  answers: Float64Array;
  private channels: Channel[] = [];
  private blocks: Links[] = [];
  private user: User;

  /** Every tier of the job has `cells`. */
  constructor(
    private job: Job,
    private requests: Float64Array,
  ) {
    this.answers = new Float64Array((requests.length / REQUEST) * ANSWER).fill(-Infinity);
    this.user = new User(job);
    for (let k = 0; k < job.tiers.length; k++) {
      this.channels.push(new Channel(job, k));
      this.blocks.push(this.channels[k].newLinks());
    }
  }

  tierOf(request: i32): i32 {
    return <i32>this.requests[REQUEST * request + 2];
  }

  /** One block of links, from each of some requests of a tier to the site of its cell. */
  named(k: i32, first: i32, count: i32): void {
    const sites = this.job.tiers[k].cells!.sites;
    const channel = this.channels[k];
    const links = this.blocks[k];
    links.resize(count);
    for (let i = 0; i < count; i++) this.link(k, i, first + i, <i32>sites[this.cellOf(first + i)]);
    channel.average(links, this.user);
    for (let i = 0; i < count; i++) {
      const cell = this.cellOf(first + i);
      let sector = 0;
      while (
        sector < channel.sectors - 1 &&
        channel.cells!.cellAt(<i32>sites[cell], sector) != cell
      )
        sector++;
      this.offer(first + i, links.levels.get(sector * links.stride + i), k, cell);
    }
  }

  /** One block of links, from a request to every site of a tier. */
  strongest(k: i32, request: i32): void {
    const channel = this.channels[k];
    const links = this.blocks[k];
    links.resize(this.job.tiers[k].sites.length >> 1);
    for (let site = 0; site < links.count; site++) this.link(k, site, request, site);
    channel.average(links, this.user);
    const best = links.levels.indexOfLeast(links.size, -1);
    const cell = channel.cells!.cellAt(links.stationOf(best), best / links.stride);
    this.offer(request, links.levels.get(best), k, cell);
  }

  private cellOf(request: i32): i32 {
    return <i32>this.requests[REQUEST * request + 3];
  }

  private link(k: i32, i: i32, request: i32, site: i32): void {
    const sites = this.job.tiers[k].sites;
    const links = this.blocks[k];
    const x = sites[site] - this.requests[REQUEST * request];
    const y = sites[(sites.length >> 1) + site] - this.requests[REQUEST * request + 1];
    links.x.set(i, <f32>x);
    links.y.set(i, <f32>y);
    // A millimetre, as a reading can lie at the very foot of a mast without a height.
    links.u.set(i, <f32>max(x * x + y * y, 1e-6));
    links.sites.set(i, <f32>site);
  }

  private offer(request: i32, level: f32, k: i32, cell: i32): void {
    const at = ANSWER * request;
    if (level / BITS_PER_DB <= this.answers[at]) return;
    this.answers[at] = level / BITS_PER_DB;
    this.answers[at + 1] = k;
    this.answers[at + 2] = cell;
  }
}

export function meanPowers(job: Job, requests: Float64Array): Float64Array {
  const powers = new MeanPowers(job, requests);
  const total = requests.length / REQUEST;
  for (let first = 0; first < total;) {
    reportProgress(<f64>first / total);
    const k = powers.tierOf(first);
    let count = 1;
    if (k < 0) for (let t = 0; t < job.tiers.length; t++) powers.strongest(t, first);
    else {
      while (count < BLOCK && first + count < total && powers.tierOf(first + count) == k) count++;
      powers.named(k, first, count);
    }
    first += count;
  }
  return powers.answers;
}
