import { InputError } from "../common/errors.js";
import { obstacle } from "../kernel/engines/index.js";
import type { Job } from "../kernel/job.js";
import type { Session } from "../run/session.js";

/** The kernel's numbers for one user: group, station, SINR without fading, then coverages. */
export const LEADING_VALUES = 3;

/** Users in a task share the work on far stations, so a task takes many, however many sites. */
const USERS_PER_TASK = 2 ** 15;

/** Evaluates users among fixed stations, a task at a time, so that memory stays flat. */
export async function servePlaces(
  session: Session,
  job: Job,
  count: number,
  usersFrom: (first: number, count: number) => Float64Array,
  take: (user: number, values: Float64Array, at: number) => void,
): Promise<void> {
  const size = Math.ceil(USERS_PER_TASK / Math.max(1, job.thresholds.length / 8));
  const stride = LEADING_VALUES + job.thresholds.length;
  await session.inOrder(
    Math.ceil(count / size),
    async (i) =>
      session.run({
        kind: "serve",
        backend: "wasm",
        job,
        users: usersFrom(i * size, Math.min(size, count - i * size)),
      }),
    (values, i) => {
      for (let at = 0; at < values.length; at += stride) take(i * size + at / stride, values, at);
      session.advance(values.length / stride / count);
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
