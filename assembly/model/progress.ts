/** Given by the host, which may throw to end the work. */
declare function progress(fraction: f64): void;

let done: f64 = 0;

/** Says how much of this analysis or batch is done. Loops that can take long call it often. */
export function reportProgress(fraction: f64): void {
  progress((done = fraction));
}

/** For a loop that cannot tell how far the whole has come. */
export function stillWorking(): void {
  progress(done);
}
