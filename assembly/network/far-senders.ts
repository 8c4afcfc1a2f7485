import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { needsInterference } from "../receiver/meter";
import { isEndless } from "./horizon";
import { Integers } from "./integers";
import { kindOf } from "./reach";
import { World } from "./world";

/**
 * The uplink's far field: cells beyond the cut send as those of the batch's earlier networks did.
 * The measured network's own would rise and fall with its near interference, and flatter coverage.
 */
@final
export class FarSenders {
  exists: bool;
  isUnknown: bool = true;
  /** For each pair of a receiving and a sending tier, the moments summed over the senders seen. */
  private sums: Floats = new Floats();
  /** For each sending tier, the stations that those senders were among. */
  private stations: Float64Array;

  constructor(private world: World) {
    this.stations = new Float64Array(world.tiers.length);
    this.exists = world.habitat.goesOn && needsInterference(world.job);
    this.sums.reserve(4 * world.tiers.length ** 2);
    this.forget();
  }

  forget(): void {
    this.isUnknown = true;
    this.stations.fill(0);
    this.sums.fill(4 * this.stations.length ** 2, 0);
  }

  /** Takes in the world's present network, given each cell's sender or -1, and the users' levels. */
  learn(scheduled: Integers, sent: Floats): void {
    const tiers = this.world.tiers;
    this.isUnknown = false;
    for (let j = 0; j < tiers.length; j++) {
      if (!isEndless(tiers[j].tier)) continue;
      for (let i = 0; i < tiers[j].deployed.count; i++)
        this.stations[j] += <f64>this.world.isAmongUsers(j, i);
      for (let k = 0; k < tiers.length; k++) {
        const at = 4 * (k * tiers.length + j);
        this.sums.store(at, f32x4.add(this.sums.load(at), this.sumOver(k, j, scheduled, sent)));
      }
    }
  }

  /** Of tier j's senders as a cell of tier k hears them, relative to that tier's floor. */
  moments(k: i32, j: i32): v128 {
    const tiers = this.world.tiers;
    // The sums are of all of a station's sectors together.
    const each = tiers[j].tier.intensity / (max(1, this.stations[j]) * tiers[k].sectors);
    return f32x4.mul(this.sums.load(4 * (k * tiers.length + j)), F32.of(each));
  }

  private sumOver(k: i32, j: i32, scheduled: Integers, sent: Floats): v128 {
    const world = this.world;
    const horizon = world.horizon;
    const receiver = world.job.tiers[k];
    const first = world.tiers[j].firstCell;
    const level = horizon.farLevel(k, j);
    const lead = level - receiver.power * Math.LOG2E - horizon.floors[k];
    let sum = f32x4.splat(0);
    let weak = sum;
    for (let cell = first, known = -1; cell < first + world.tiers[j].cells; cell++) {
      const user = scheduled.get(cell);
      if (user < 0 || !world.isAmongUsers(j, (cell - first) / world.tiers[j].sectors)) continue;
      const dweller = world.dweller(user);
      if (kindOf(dweller) != known)
        weak = horizon.reaches[k].weakOf(horizon.cut(k, j), level, (known = kindOf(dweller)));
      const gain = F32.of(min(30, sent.get(user) + lead - dweller.entryLoss(receiver)));
      sum = F32.mulAdd(weak, F32.exp2(f32x4.mul(f32x4(1, 2, 3, 0), gain)), sum);
    }
    return sum;
  }
}
