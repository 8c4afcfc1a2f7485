// Keeps the address and the state in step.
import { useEffect } from "preact/hooks";
import { fromFragment, toFragment } from "../model/link.js";
import { FIRST_STATE, type State } from "../model/state.js";
import { lanes } from "../work/lanes.js";
import type { Editor } from "./editor.js";

/** Browsers limit how often the address may change. */
const PAUSE_MS = 150;

export const TOO_LARGE = "This network is too large for a link. Save its scenario instead.";

export async function openAddress(editor: Editor): Promise<void> {
  try {
    const state = await fromFragment(location.hash);
    for (const { scenario } of state ? [state, ...state.pins] : [])
      await lanes.checks.call("check", scenario);
    // Undo must not lead from a link to a network that the visitor never saw.
    editor[editor.status.answer ? "load" : "start"](state ?? editor.state);
  } catch (error) {
    editor.start(editor.state);
    editor.notify(`This link cannot be opened. ${(error as Error).message}`);
  }
}

export async function linkTo(state: State): Promise<string | undefined> {
  const fragment = await toFragment(state);
  return fragment && location.href.split("#")[0] + fragment;
}

/** The address holds the last state that gave a result. */
export function useAddress(editor: Editor): void {
  const state = editor.status.answer?.state;
  useEffect(() => {
    // A first visit keeps its plain address, and a link that failed stays there to be mended.
    if (!state || state === FIRST_STATE) return;
    let isStale = false;
    const timer = setTimeout(async () => {
      const link = await linkTo(state);
      if (isStale) return;
      if (!link && location.hash) editor.notify(TOO_LARGE);
      history.replaceState(null, "", link ?? location.href.split("#")[0]);
    }, PAUSE_MS);
    return () => {
      isStale = true;
      clearTimeout(timer);
    };
  }, [state]);
}
