import type * as z from "zod/mini";
import { aboutKey } from "../key.js";
import { definitionOf } from "../outline.js";
import { within, type Refuse } from "./rule.js";

function kindName(chooser: string, kind: unknown): string {
  return kind === undefined ? "a power law" : `${chooser} ${kind}`;
}

type Bound = [key: string, kinds: (string | undefined)[], isNeeded?: boolean];

/** Kept, since a walk over all of a tier's keys is a visible part of a short analysis. */
const boundKeys = new Map<object, Bound[]>();

/** The keys of a block that belong to some of its kinds only. */
function boundKeysOf(shape: Record<string, z.ZodMiniType>): Bound[] {
  if (!boundKeys.has(shape)) {
    const bound = Object.keys(shape).flatMap((key): Bound[] => {
      const { kinds, isNeeded } = aboutKey(shape[key])!;
      return kinds ? [[key, kinds, isNeeded]] : [];
    });
    boundKeys.set(shape, bound);
  }
  return boundKeys.get(shape)!;
}

/** In a block and those within it, each kind has the keys that it needs, and no other kind's. */
export function checkKinds(
  schema: z.ZodMiniType,
  block: Record<string, unknown>,
  refuse: Refuse,
): void {
  const shape = definitionOf(schema).shape!;
  const chooser = "model" in shape ? "model" : "kind";
  const kind = block[chooser] as string | undefined;
  for (const key in block) {
    const value = block[key];
    if (typeof value === "object" && !Array.isArray(value))
      checkKinds(shape[key], value as typeof block, within(key, refuse));
  }
  for (const [key, kinds, isNeeded] of boundKeysOf(shape)) {
    const value = block[key];
    if (value === undefined && isNeeded && kinds.includes(kind))
      refuse(key, value, `${kindName(chooser, kind)} needs it. Add it.`);
    if (value !== undefined && !kinds.includes(kind)) {
      const owners = kinds.map((owner) => kindName(chooser, owner)).join(" or ");
      refuse(key, value, `that is for ${owners}, not ${kindName(chooser, kind)}. Remove it.`);
    }
  }
}
