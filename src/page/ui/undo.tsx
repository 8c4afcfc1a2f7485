import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useEditor } from "./editor.js";

/** They show once there is something to undo. */
export function UndoButtons(): JSX.Element {
  const editor = useEditor();
  const { past, future } = editor.history;
  useEffect(() => {
    addEventListener("keydown", (event) => {
      const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
      // A box of text has an undo of its own.
      const isElsewhere = (event.target as Element).closest("dialog, input:not([type=range])");
      if (isElsewhere || (key !== "z" && key !== "y")) return;
      event.preventDefault();
      editor.go(key === "y" || event.shiftKey ? "redo" : "undo");
    });
  }, []);
  return (
    <span class="buttons undo" hidden={past.length + future.length === 0}>
      <button
        aria-label="Undo"
        title="Undo (Ctrl+Z)"
        aria-disabled={past.length === 0}
        onClick={() => editor.go("undo")}
      >
        ↶ <span>Undo</span>
      </button>
      <button
        aria-label="Redo"
        title="Redo (Ctrl+Shift+Z)"
        aria-disabled={future.length === 0}
        onClick={() => editor.go("redo")}
      >
        ↷
      </button>
    </span>
  );
}
