/** Throws "KEY is VALUE, but WHY", for a key of the block in hand. */
export type Refuse = (key: string, value: unknown, why: string) => never;

/** For the keys of a block within that one. */
export function within(block: string, refuse: Refuse): Refuse {
  return (key, value, why) => refuse(`${block}.${key}`, value, why);
}
