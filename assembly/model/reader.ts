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
    memory.copy(list.dataStart, this.at, list.byteLength);
    this.at += list.byteLength;
    return list;
  }

  records<T>(): T[] {
    const records: T[] = [];
    for (let i = this.integer(); i > 0; i--) records.push(instantiate<T>(this));
    return records;
  }
}
