import { Floats } from "../../math/floats";

/** The squared distance of a station that one lane's trial does not have. */
export const ABSENT: f32 = 1e30;

/** A growing list of vectors: an entry a station, and in it a lane a trial. */
@final
export class Lanes {
  count: i32 = 0;
  private floats: Floats = new Floats();

  @inline get data(): usize {
    return this.floats.data;
  }

  @inline get(i: i32): v128 {
    return this.floats.load(4 * i);
  }

  @inline set(i: i32, lanes: v128): void {
    this.floats.store(4 * i, lanes);
  }

  /** Adds entries for the caller to fill, and returns their address. */
  @inline add(count: i32): usize {
    this.count += count;
    this.floats.reserve(4 * this.count);
    return this.floats.data + 16 * (this.count - count);
  }

  @inline push(lanes: v128): void {
    v128.store(this.add(1), lanes);
  }

  /** A squared distance in the lanes of `mask`, and no station in the others. */
  @inline static presentIn(mask: v128, u: v128): v128 {
    return v128.bitselect(u, f32x4.splat(ABSENT), mask);
  }
}
