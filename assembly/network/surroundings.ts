import { Area } from "../layouts/area";
import { Job } from "../model/job";
import { isEndless } from "./horizon";

/** Real sites have users up to this many of their spacings from the area: a thousand or more. */
const SPACINGS: f64 = 16;

/**
 * Where a cell sends only if it has users, those about the area need users too, or it would hear
 * too little. This is their rectangle of the plane. It has no size if nothing lies beyond the area.
 */
@final
export class Surroundings {
  left: f64 = 0;
  bottom: f64 = 0;
  right: f64 = 0;
  top: f64 = 0;
  /** Whether it reaches as far as an endless tier's interferers are drawn. */
  isWide: bool = false;

  /** `radius` is how far that is, and `bend` how far the area's rows leave their rectangle. */
  constructor(job: Job, radius: f64, bend: f64) {
    const box = job.area;
    const area = new Area(box);
    for (let k = 0; k < job.tiers.length; k++) {
      const tier = job.tiers[k];
      if (!job.uplink && !tier.sleeps) continue;
      if (isEndless(tier)) {
        this.isWide = true;
        // A server may itself be outside the area.
        this.cover(box, bend + 1.25 * radius);
      }
      const count = tier.sites.length >> 1;
      let inside = 0;
      for (let i = 0; i < count; i++)
        inside += <i32>area.contains(tier.sites[i], tier.sites[count + i]);
      const reach = SPACINGS * sqrt(((box[2] - box[0]) * (box[3] - box[1])) / max(1, inside));
      for (let i = 0; i < count; i++) {
        const x = tier.sites[i];
        const y = tier.sites[count + i];
        const beyond = max(max(box[0] - x, x - box[2]), max(box[1] - y, y - box[3]));
        if (area.contains(x, y) || beyond > reach) continue;
        this.cover(box, bend);
        this.include(x, y);
      }
    }
  }

  get size(): f64 {
    return (this.right - this.left) * (this.top - this.bottom);
  }

  contains(x: f64, y: f64): bool {
    return x > this.left && x < this.right && y > this.bottom && y < this.top;
  }

  private cover(box: Float64Array, margin: f64): void {
    if (this.size == 0) {
      this.left = this.right = box[0];
      this.bottom = this.top = box[1];
    }
    this.include(box[0] - margin, box[1] - margin);
    this.include(box[2] + margin, box[3] + margin);
  }

  private include(x: f64, y: f64): void {
    this.left = min(this.left, x);
    this.right = max(this.right, x);
    this.bottom = min(this.bottom, y);
    this.top = max(this.top, y);
  }
}
