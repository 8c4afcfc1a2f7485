import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

interface Asking {
  title: string;
  isBusy: boolean;
  /** The words on the button that accepts. Without `onAccept`, it cannot be pressed. */
  accept: string;
  onAccept?: () => void;
  onClose: (isAccepted: boolean) => void;
  /** Fields that stay in sight beside the buttons. */
  footer?: ComponentChildren;
  children: ComponentChildren;
}

export function Dialog({
  title,
  isBusy,
  accept,
  onAccept,
  onClose,
  footer,
  children,
}: Asking): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog
      ref={dialog}
      class="card"
      aria-labelledby={id}
      aria-busy={isBusy}
      onClose={() => onClose(dialog.current!.returnValue === "accepted")}
    >
      <h2 id={id}>{title}</h2>
      {children}
      <div class="fields actions">
        {footer}
        <div class="buttons">
          <button onClick={() => dialog.current!.close()}>Cancel</button>
          <button
            class="primary"
            disabled={isBusy || !onAccept}
            onClick={() => (onAccept!(), dialog.current!.close("accepted"))}
          >
            {accept}
          </button>
        </div>
      </div>
    </dialog>
  );
}
