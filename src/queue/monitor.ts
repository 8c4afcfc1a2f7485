import type { Redis } from "ioredis";
import { reasonOf, type Address } from "./address.js";
import { BUILD } from "./protocol.js";
import { readRoster, type Roster } from "./roster.js";

const WARN_AFTER_S = 3;
const GIVE_UP_AFTER_S = 30;

interface Listeners {
  warn(warning: string): void;
  fail(error: Error): void;
}

/** Counts the workers' threads each second, and speaks up when the workers or Redis are gone. */
export class Monitor {
  threads = 0;
  private readonly timer: NodeJS.Timeout = setInterval(() => this.tick(), 1000);
  private isAsking = false;
  private hasSeenMismatch = false;
  // Counted in ticks, so that time in which this process was busy or asleep is not blamed on them.
  private withoutRedisS = 0;
  private withoutWorkerS = 0;

  constructor(
    private readonly redis: Redis,
    private readonly address: Address,
    private readonly listeners: Listeners,
  ) {
    this.tick();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    const { label } = this.address;
    if (this.isAsking) {
      const advice = "Check that it runs and can be reached.";
      return this.complain(++this.withoutRedisS, `Redis at ${label} does not answer`, advice);
    }
    this.isAsking = true;
    readRoster(this.redis)
      .then((roster) => this.hear(roster))
      .catch((error) =>
        this.listeners.fail(
          new Error(`Redis at ${label} failed: ${reasonOf(error, this.address)}.`),
        ),
      );
  }

  private hear({ threads, otherBuilds }: Roster): void {
    [this.threads, this.isAsking, this.withoutRedisS] = [threads, false, 0];
    if (otherBuilds.length > 0 && !this.hasSeenMismatch) {
      this.hasSeenMismatch = true;
      this.listeners.warn(
        `Workers with another kernel build (${otherBuilds.join(", ")}, not ${BUILD}) refuse this run. Install the same hetcov on every machine.`,
      );
    }
    this.withoutWorkerS = threads > 0 ? 0 : this.withoutWorkerS + 1;
    const which = otherBuilds.length > 0 ? " with this kernel build" : "";
    this.complain(
      this.withoutWorkerS,
      `No worker${which} serves the queue at ${this.address.label}`,
      'Start one with "hetcov worker --queue URL".',
    );
  }

  private complain(seconds: number, trouble: string, advice: string): void {
    if (seconds === WARN_AFTER_S)
      this.listeners.warn(`${trouble}. Waiting up to ${GIVE_UP_AFTER_S} s. ${advice}`);
    if (seconds === GIVE_UP_AFTER_S)
      this.listeners.fail(new Error(`${trouble}, after ${seconds} s of waiting. ${advice}`));
  }
}
