// Users at fixed places among fixed stations: what maps, `evaluateUsers` and `place` share.
import { InputError } from "../common/errors.js";
import { obstacle } from "../kernel/engines/index.js";
import type { Job } from "../kernel/job.js";
import type { Session } from "../run/session.js";

/** Where the kernel's numbers for one user are. */
export const SERVED = {
  group: 0,
  /** Among the tier's `cells`; or without those, its site times the sectors, plus its sector. */
  cell: 1,
  /** Of mean powers, as a ratio. */
  sinr: 2,
  /** log2 of the server's mean power in mW. */
  level: 3,
  /** The first of one for each threshold. */
  coverage: 4,
};

export const DB_PER_BIT = 10 * Math.log10(2);

/** Users in a task share the work on far stations, so a task takes many, however many sites. */
const USERS_PER_TASK = 2 ** 15;

/** Evaluates users a task at a time, so that memory stays flat. They are `share` of the progress. */
export async function servePlaces(
  session: Session,
  job: Job,
  count: number,
  usersFrom: (first: number, count: number) => Float64Array,
  take: (user: number, values: Float64Array, at: number) => void,
  share: number = 1,
): Promise<void> {
  const size = Math.ceil(USERS_PER_TASK / Math.max(1, job.thresholds.length / 8));
  const stride = SERVED.coverage + job.thresholds.length;
  await session.inOrder(
    Math.ceil(count / size),
    async (i) => {
      const users = usersFrom(i * size, Math.min(size, count - i * size));
      const weight = (share * users.length) / 2 / count;
      return session.run({ kind: "serve", backend: "wasm", job, users }, (part) =>
        session.advance(part * weight),
      );
    },
    (values, i) => {
      for (let at = 0; at < values.length; at += stride) take(i * size + at / stride, values, at);
    },
  );
}

/** Refuses what has no value at a fixed place. */
export async function checkFixed(command: string, session: Session, job: Job): Promise<void> {
  const feature = obstacle(job, "places");
  if (feature) throw new InputError(`${command} cannot do ${feature}. Remove it, or use coverage.`);
  if ((await session.chooseBackend()) === "js")
    throw new InputError(`${command} needs WebAssembly SIMD, which is not available here.`);
}

/** Whether a link's mean power at a place is itself random. */
export function hasRandomLinks({ tiers, indoor }: Job): boolean {
  return (
    indoor !== null ||
    tiers.some((tier) => tier.sight || tier.anisotropy || tier.states.some((s) => s.shadowing > 0))
  );
}

/** Whether some chances are counted over draws, which `Interference` in assembly/maps decides. */
export function countsChances({ tiers }: Job): boolean {
  const states = tiers.flatMap((tier) => tier.states);
  const isSteady =
    states.every(({ fading }) => fading === "none") &&
    tiers.every(({ interfering, lobes }) => interfering === 1 && !lobes);
  const isSharp = ({ fading, fadingShape }: (typeof states)[number]): boolean =>
    fading === "none" || fadingShape > 25;
  return !isSteady && states.some(isSharp);
}

export const COUNTED_CHANCES =
  "With little or no fading, a place's coverage is counted over 400 draws, with a standard error of up to 0.025.";
