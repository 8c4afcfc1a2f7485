import { Deployment } from "../layouts/deployment";
import { CHUNK, Points } from "../layouts/points";
import { PoissonLayout } from "../layouts/poisson";
import { CellSelection } from "../links/cell-selection";
import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";
import { Job } from "../model/job";
import { Random } from "../random/random";
import { Scene } from "./scene";

const WEDGES = 16;
/** Clustered users are within this many spreads of their station, but for 4e-6 of them. */
const SPREADS: f64 = 5;

/** Counts the other users in the server's cell, by drawing them and associating each one. */
@final
export class Load {
  private random: Random;
  /** Uniform points in the unit disc, which become users. */
  private disc: PoissonLayout;
  private users: Points = new Points();
  private toServer: usize = vectors(CHUNK / 4);
  /** The directions of the wedges' edges. */
  private edgeX: Floats = new Floats();
  private edgeY: Floats = new Floats();
  private x: f64 = 0;
  private y: f64 = 0;

  constructor(
    private job: Job,
    private scene: Scene,
  ) {
    const random = new Random();
    this.random = random;
    this.disc = new PoissonLayout(random, 1);
    for (let i = 0; i <= WEDGES; i++) {
      this.edgeX.set(i, <f32>Math.cos((2 * Math.PI * i) / WEDGES));
      this.edgeY.set(i, <f32>Math.sin((2 * Math.PI * i) / WEDGES));
    }
  }

  count(source: Random): i32 {
    const reception = this.scene.reception;
    const server = reception.server;
    const own = this.scene.network.tiers[server.tier];
    this.random.forkFrom(source);
    this.x = own.live.x.get(reception.link);
    this.y = own.live.y.get(reception.link);
    this.drawUsers(this.cellRadius(own));
    // Its own tier takes the most users from the server, so it goes first.
    this.dropLostTo(server.tier);
    for (let j = 0; j < this.job.tiers.length; j++) if (j != server.tier) this.dropLostTo(j);
    return this.users.count;
  }

  /** A radius about the server that holds its Voronoi cell, and so every user that it serves. */
  private cellRadius(own: Deployment): f64 {
    const limit = this.areaRadius;
    let radius = Infinity;
    for (
      let u = own.layout.reach;
      radius == Infinity || radius * radius > own.layout.reach;
      u *= 2
    ) {
      own.cover(u);
      const live = own.live;
      let nearness = Infinity;
      for (let w = 0; w < WEDGES; w += 4) {
        // In a wedge, the bisector with a neighbour n is within |n|²/(2·n·edge) of the server.
        let best = f32x4.splat(0);
        for (let i = 0; i < live.count; i++) {
          const dx = live.x.get(i) - this.x;
          const dy = live.y.get(i) - this.y;
          const scale = 2 / max(dx * dx + dy * dy, 1e-20);
          const nx = F32.of(dx * scale);
          const ny = F32.of(dy * scale);
          const left = F32.mulAdd(nx, this.edgeX.load(w), f32x4.mul(ny, this.edgeY.load(w)));
          const right = F32.mulAdd(
            nx,
            this.edgeX.load(w + 1),
            f32x4.mul(ny, this.edgeY.load(w + 1)),
          );
          best = f32x4.pmax(best, f32x4.pmin(left, right));
        }
        nearness = min(nearness, F32.least(best));
      }
      radius = min(limit, 1.001 / abs(nearness));
    }
    return radius;
  }

  /** Among real sites users exist only in the area, which bounds the cells at its edge. */
  private get areaRadius(): f64 {
    const network = this.scene.network;
    const start = network.start;
    const corner = network.area.farthestFrom(this.x + start.userX, this.y + start.userY);
    return corner + SPREADS * this.job.clusterSpread;
  }

  private drawUsers(radius: f64): void {
    const job = this.job;
    const network = this.scene.network;
    const start = network.start;
    const disc = this.disc.points;
    this.users.count = 0;
    const even = this.drawDisc(
      job.userDensity * (1 - job.clusterShare) * Math.PI * radius * radius,
    );
    for (let i = 0; i < even; i++) {
      const x = this.x + radius * disc.x.get(i);
      const y = this.y + radius * disc.y.get(i);
      if (network.area.contains(start.userX + x, start.userY + y)) this.users.push(x, y);
    }
    if (job.clusterTier >= 0) this.drawClusters(network.tiers[job.clusterTier], radius);
    this.users.seal();
  }

  private drawClusters(centres: Deployment, radius: f64): void {
    const job = this.job;
    const network = this.scene.network;
    const area = job.area;
    const disc = this.disc.points;
    const areaEach = centres.isFixed
      ? ((area[2] - area[0]) * (area[3] - area[1])) / network.hotSpots.length
      : Math.PI / centres.tier.intensity;
    const reach = radius + SPREADS * job.clusterSpread;
    const farthest = Math.hypot(this.x, this.y) + reach;
    centres.cover(farthest * farthest);
    const stations = centres.layout.points;
    for (let s = 0; s < stations.count; s++) {
      const x = <f64>stations.x.get(s);
      const y = <f64>stations.y.get(s);
      if ((x - this.x) * (x - this.x) + (y - this.y) * (y - this.y) > reach * reach) continue;
      if (!network.area.contains(network.start.userX + x, network.start.userY + y)) continue;
      for (let i = this.drawDisc(job.userDensity * job.clusterShare * areaEach) - 1; i >= 0; i--) {
        // Marsaglia's polar method turns a point of the disc into two normal numbers.
        const u = max(disc.u.get(i), 1e-20);
        const scale =
          job.clusterSpread * sqrt((2 * F32.first(Random.toExponential(F32.of(u)))) / u);
        this.users.push(x + scale * disc.x.get(i), y + scale * disc.y.get(i));
      }
    }
  }

  /** Draws a Poisson number of points in the unit disc, and returns that number. */
  private drawDisc(mean: f64): i32 {
    if (mean < 1e-20) return 0;
    this.disc.intensity = mean;
    this.disc.restart();
    this.disc.extend(1);
    let count = this.disc.points.count;
    while (count > 0 && this.disc.points.u.get(count - 1) > 1) count--;
    return count;
  }

  private dropLostTo(j: i32): void {
    const users = this.users;
    const count = users.count;
    users.count = 0;
    for (let i = 0; i < count; i += CHUNK)
      users.keep(users, i, min(CHUNK, count - i), this.keptFrom(j, i));
    users.seal();
  }

  /** One bit for each of a chunk of users: whether tier j leaves it with the server. */
  private keptFrom(j: i32, from: i32): i32 {
    const users = this.users;
    const own = this.scene.tiers[this.scene.reception.server.tier];
    const rival = this.scene.tiers[j];
    const rivalTier = rival.deployment.tier;
    let farthest = f32x4.splat(0);
    for (let i = 0; i < CHUNK; i += 4) {
      const u = Points.between(
        users.x.load(from + i),
        users.y.load(from + i),
        F32.of(this.x),
        F32.of(this.y),
      );
      v128.store(this.toServer + 4 * i, u);
      farthest = f32x4.pmax(farthest, u);
    }
    const v = Math.log(own.deployment.tier.heightSquared - F32.least(f32x4.neg(farthest)));
    const reach = sqrt(
      max(
        0,
        Math.exp(rivalTier.loss.matchLaw(own.deployment.tier.loss, v)) - rivalTier.heightSquared,
      ),
    );
    const nearest = rival.deployment.distancesTo(users, from, 1.001 * reach);

    let lost = 0;
    for (let i = 0; i < CHUNK; i += 4) {
      const ownV = own.channel.gain.logDistance(v128.load(this.toServer + 4 * i));
      const rivalV = rival.channel.gain.logDistance(v128.load(nearest + 4 * i));
      lost |=
        i32x4.bitmask(
          CellSelection.beats(
            rival.channel.gain.rank(rivalV),
            rivalV,
            own.channel.gain.rank(ownV),
            ownV,
          ),
        ) << i;
    }
    if (!rivalTier.forced) return ~lost;
    const allowed = rival.deployment.clearOfHoles(users, from);
    return rival == own ? ~lost & allowed : ~(lost & allowed);
  }
}
