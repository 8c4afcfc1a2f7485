import { useLayoutEffect, useState } from "preact/hooks";

const LATE_MS = 250;

/**
 * Whether a wait has gone on long enough to be shown. Showing each one would make a curve that keeps
 * up flicker, and repainting for that takes longer than the curve.
 */
export function useLate(isWaiting: boolean): boolean {
  const [isLate, setLate] = useState(false);
  useLayoutEffect(() => {
    if (!isWaiting) return setLate(false);
    const timer = setTimeout(setLate, LATE_MS, true);
    return () => clearTimeout(timer);
  }, [isWaiting]);
  return isWaiting && isLate;
}
