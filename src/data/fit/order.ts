/** Past this, a bucket is worth a general sort. */
const MOST_INSERTED = 32;

/** The indices of finite keys, by rising key and else in order. A bucket sort, for its speed. */
export function risingOrder(keys: Float64Array): Uint32Array {
  const n = keys.length;
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < n; i++) {
    low = Math.min(low, keys[i]);
    high = Math.max(high, keys[i]);
  }
  const scale = high > low ? (n - 1) / (high - low) : 0;
  const bucketOf = (i: number): number => Math.floor((keys[i] - low) * scale);
  // First each bucket's size, then its start, and last its end.
  const edges = new Uint32Array(n + 1);
  for (let i = 0; i < n; i++) edges[bucketOf(i) + 1]++;
  for (let bucket = 1; bucket < n; bucket++) edges[bucket] += edges[bucket - 1];
  const order = new Uint32Array(n);
  for (let i = 0; i < n; i++) order[edges[bucketOf(i)]++] = i;

  for (let bucket = 0, from = 0; bucket < n; from = edges[bucket++]) {
    for (let k = from + 1; k < edges[bucket]; k++) {
      const index = order[k];
      if (keys[order[k - 1]] <= keys[index]) continue;
      if (edges[bucket] - from > MOST_INSERTED) {
        order.subarray(from, edges[bucket]).sort((a, b) => keys[a] - keys[b] || a - b);
        break;
      }
      let to = k;
      for (; to > from && keys[order[to - 1]] > keys[index]; to--) order[to] = order[to - 1];
      order[to] = index;
    }
  }
  return order;
}
