import type { Job } from "../kernel/job.js";

/** With this many, a chance that is uniform over users gives the true share at levels of 3 decimals. */
const INSTANTS = 999;

/** Over how many instants a simulation counts each user's chance of success. 0 where it has a formula. */
export function instantsFor({ tiers, fractionalReuse }: Job): number {
  const fadings = tiers.flatMap(({ states }) => states.map(({ fading }) => fading));
  // Beams and idle stations are the same on the common band and on the edge band.
  const hasMarks = tiers.some(({ lobes, interfering }) => lobes || interfering < 1);
  if (!fadings.includes("none")) return fractionalReuse && hasMarks ? INSTANTS : 0;
  const isSteady = !hasMarks && !fractionalReuse && fadings.every((fading) => fading === "none");
  return isSteady ? 1 : INSTANTS;
}
