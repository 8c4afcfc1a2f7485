import { User } from "../channel/user";
import { Network } from "../layouts/network";
import { Association, Job } from "../model/job";
import { Lattice } from "../random/lattice";
import { Random } from "../random/random";
import { Reception } from "../receiver/reception";
import { BestServer } from "./best-server";
import { MarkedLinks } from "./marked-links";
import { PlainLinks } from "./plain-links";
import { TierLinks } from "./tier-links";

/** One trial: a drawn network, and what its user receives of it. */
@final
export class Scene {
  network: Network;
  reception: Reception;
  tiers: TierLinks[] = [];
  private user: User;
  private best: BestServer;

  constructor(
    private job: Job,
    private random: Random,
  ) {
    const network = new Network(job, random);
    const reception = new Reception(job);
    this.network = network;
    this.reception = reception;
    this.user = new User(job);
    this.best = new BestServer(job, reception);
    for (let k = 0; k < job.tiers.length; k++) {
      const deployment = network.tiers[k];
      if (reception.channels[k].isPlain)
        this.tiers.push(new PlainLinks(job, k, deployment, reception));
      else this.tiers.push(new MarkedLinks(job, k, deployment, reception));
    }
  }

  draw(lattice: Lattice | null): void {
    const job = this.job;
    const best = this.best;
    this.network.begin(lattice);
    this.user.draw(this.random);
    best.reset();
    for (let k = 0; k < this.tiers.length; k++) this.tiers[k].draw(this.user, best);
    this.reception.isInBlank =
      best.strongestTier == job.blankedTier &&
      this.reception.server.tier != job.blankedTier &&
      job.association == Association.BiasedPower;
  }
}
