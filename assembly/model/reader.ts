import { pairs } from "../math/f64";

/** Reads back, in order, the numbers that src/kernel/encode.ts wrote. */
export class Reader {
  constructor(private at: usize) {}

  number(): f64 {
    this.at += 8;
    return load<f64>(this.at - 8);
  }

  integer(): i32 {
    return <i32>this.number();
  }

  list(): Float64Array {
    const list = pairs(this.integer());
    for (let i = 0; i < list.length; i++) list[i] = this.number();
    return list;
  }
}
