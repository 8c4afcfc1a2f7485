// Decides beside which field each line of a refusal goes.

export interface Fault {
  message: string;
  /** The message without the key that it starts with, if that is the field's own. */
  rest?: string;
}

/** The key that a message starts with, and the name of its tier if it has one. */
const KEY = /^([\w.[\]-]+)(?: \(tier ".*?"\))?(?= (?:is|has) )/;

/**
 * `edited` lists the fields changed since the last good result, in order. A line goes to the one
 * that it names. Failing that it goes to the first, which is the change that broke the result.
 */
export function blame(refusal: string, edited: string[]): Map<string, Fault> {
  const faults = new Map<string, Fault>();
  for (const message of refusal.split("\n")) {
    const [start, key] = KEY.exec(message) ?? [];
    const named = edited.findLast((id) => id === key || id.startsWith(`${key}[`));
    const id = named ?? edited[0] ?? key;
    if (id === undefined || (!named && faults.has(id))) continue;
    faults.set(id, {
      message,
      rest: named || id === key ? message.slice(start!.length) : undefined,
    });
  }
  return faults;
}
