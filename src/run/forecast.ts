export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  /** Undefined until enough work is done to tell. */
  secondsLeft?: number;
}

/** A pace needs this long to show, unless this much is done already. */
const ENOUGH = { ms: 90, fraction: 0.01 };

/** The time left, from the pace since the first progress: the time before that is mostly set-up. */
export class Forecast {
  private readonly started = performance.now();
  private first: { fraction: number; at: number } | undefined;

  /** As if there had been no set-up. */
  roughSecondsLeft(fraction: number): number {
    const seconds = (performance.now() - this.started) / 1000;
    return fraction > 0 ? (seconds * (1 - fraction)) / fraction : 0;
  }

  at(fraction: number): Progress {
    const now = performance.now();
    if (fraction > 0) this.first ??= { fraction, at: now };
    const { first } = this;
    if (first && fraction > first.fraction && now - first.at > ENOUGH.ms) {
      const seconds = (now - first.at) / 1000;
      return { fraction, secondsLeft: (seconds * (1 - fraction)) / (fraction - first.fraction) };
    }
    const secondsLeft = fraction < ENOUGH.fraction ? undefined : this.roughSecondsLeft(fraction);
    return { fraction, secondsLeft };
  }
}

export function timeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return "?";
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 3e5
    ? `${(seconds / 3600).toFixed(1)} h`
    : `${Math.round(seconds / 86_400)} days`;
}
