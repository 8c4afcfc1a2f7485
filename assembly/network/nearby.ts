import { Links } from "../channel/links";
import { F32 } from "../math/f32";
import { Integers } from "./integers";
import { Window } from "./window";

/** For each set of lanes, the bytes that move them to the front of a vector. 0x80 gives a 0. */
export const PACKING = memory.data(256, 16);
memory.fill(PACKING, 0x80, 256);
for (let lanes = 0; lanes < 16; lanes++) {
  for (let rest = lanes, at = PACKING + 16 * lanes; rest != 0; rest &= rest - 1, at += 4)
    store<u32>(at, 0x03020100 + 0x04040404 * ctz(rest));
}

/** The points that a search found, as a block of links to its centre, and which they are. */
@final
export class Nearby {
  labels: Integers = new Integers();

  constructor(public links: Links) {}

  @inline reserve(more: i32): void {
    const count = this.links.count;
    this.labels.reserve(count + more);
    this.links.resize(count + more);
    this.links.count = count;
  }

  /** Appends one point, given its offset before any wrapping. */
  add(window: Window, dx: f32, dy: f32, label: i32): void {
    const x = window.acrossX(f32x4.splat(dx));
    const y = window.acrossY(f32x4.splat(dy));
    this.reserve(1);
    const at = this.links.count++;
    this.links.x.store(at, x);
    this.links.y.store(at, y);
    this.links.u.store(at, F32.squaredLength(x, y));
    this.labels.store(at, i32x4.splat(label));
  }

  /** Where a label is in the block, from a place on, or -1. */
  find(label: i32, from: i32 = 0): i32 {
    const wanted = i32x4.splat(label);
    for (let i = from, count = this.links.count; i < count; i += 4) {
      const found = i32x4.bitmask(i32x4.eq(this.labels.load(i), wanted));
      if (found) return i + ctz(found) < count ? i + ctz(found) : -1;
    }
    return -1;
  }
}
