import { render, type JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { version } from "../common/version.js";
import { DataDialog } from "./files/data-dialog.js";
import { openFiles } from "./files/open-files.js";
import { Network } from "./form/network.js";
import { withoutFlags } from "./model/words.js";
import { linkTo, openAddress, TOO_LARGE, useAddress } from "./ui/address.js";
import { Caption } from "./ui/caption.js";
import { EditorContext, useEditor, useNewEditor } from "./ui/editor.js";
import { figureOf } from "./ui/figure.js";
import { usePinned } from "./ui/pins.js";
import { RaceCard } from "./ui/race-card.js";
import { CopyButton, Results } from "./ui/results.js";
import { Stage } from "./ui/stage.js";
import { UndoButtons } from "./ui/undo.js";
import { ViewSettings } from "./ui/view-settings.js";

/** Whether files are being dragged over the page. */
function useDrop(take: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const hear = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover" || (event.type === "dragleave" && !!event.relatedTarget));
      if (event.type === "drop") take([...event.dataTransfer.files]);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, hear);
  }, []);
  return isOver;
}

function Header(): JSX.Element {
  const editor = useEditor();
  const picker = useRef<HTMLInputElement>(null);
  const [waiting, setWaiting] = useState<File[]>([]);
  const take = async (files: File[]): Promise<void> => setWaiting(await openFiles(editor, files));
  const isOver = useDrop(take);
  const link = async (): Promise<string | void> => {
    const { refusal, answer } = editor.status;
    return (
      (await linkTo(refusal && answer ? answer.state : editor.state)) ?? editor.notify(TOO_LARGE)
    );
  };
  return (
    <header>
      <img src="icon.svg" alt="" width={30} height={30} />
      <h1>hetcov</h1>
      <p>Coverage of multi-tier cellular networks, by formula and by simulation</p>
      <div class="buttons">
        <UndoButtons />
        <button
          title="A scenario, a site list or measurements. You can also drop it on the page."
          onClick={() => picker.current!.click()}
        >
          Open a file
        </button>
        <CopyButton label="Copy link" text={link} />
      </div>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget: input }) => {
          void take([...input.files!]);
          // So that the same file can be chosen again.
          input.value = "";
        }}
      />
      {isOver && <div class="drop">Drop a scenario, a site list or measurements</div>}
      {waiting.length > 0 && (
        <DataDialog
          key={waiting}
          file={waiting[0]}
          onClose={(isAccepted) => setWaiting(isAccepted ? waiting.slice(1) : [])}
        />
      )}
    </header>
  );
}

/** Made once, so that only its context redraws it. */
const FORM = [<ViewSettings />, <Network />];

function App(): JSX.Element {
  const editor = useNewEditor((started) => {
    void openAddress(started);
    addEventListener("hashchange", () => openAddress(started));
  });
  useAddress(editor);
  const { answer, progress } = editor.status;
  const pinned = usePinned(answer?.state);
  // A move of a slider redraws the form, and then its answer redraws the figure. Neither does both.
  const figure = useMemo(() => answer && figureOf(answer, pinned), [answer, pinned]);
  const context = useMemo(() => ({ editor }), [editor.state, editor.faults]);
  const isBusy = progress !== undefined || pinned.some((pin) => pin.isBusy);
  return (
    <EditorContext.Provider value={context}>
      <Header />
      {editor.notice && (
        <div class="notice" role="alert">
          <p>{withoutFlags(editor.notice)}</p>
          <button onClick={() => editor.notify(undefined)}>Dismiss</button>
        </div>
      )}
      <main aria-busy={isBusy}>
        <Stage figure={figure} />
        <Caption figure={figure} />
        {FORM}
        {figure && <Results figure={figure} isBusy={isBusy} />}
        <RaceCard />
      </main>
      <footer>
        hetcov {version}. Drop a scenario, a site list or measurements anywhere on the page. It all
        runs in this browser, and nothing is sent anywhere unless you ask for a background map.
      </footer>
    </EditorContext.Provider>
  );
}

render(<App />, document.getElementById("app")!);
