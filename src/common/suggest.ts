import { distance } from "fastest-levenshtein";

/** The end of a message about an unknown name: the nearest known one, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const typed = name.toLowerCase().slice(0, 100);
  const cost = (candidate: string): number => {
    const lower = candidate.toLowerCase();
    // A name without its unit, such as "density", is the commonest slip.
    return typed.length > 2 && lower.startsWith(typed) ? 1 : distance(typed, lower);
  };
  const [nearest] = [...known].sort((a, b) => cost(a) - cost(b));
  if (nearest !== undefined && cost(nearest) <= Math.max(2, nearest.length / 2)) {
    return `Did you mean "${nearest}"?`;
  }
  return `Use one of: ${known.join(", ")}.`;
}
