// Fits the network to the drive test, shows what that gains, and offers the result.
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { CalibrateResult } from "../../index.js";
import { inDb } from "../model/picture.js";
import { forPage } from "../model/words.js";
import { Remarks, SvgImage } from "../ui/caption.js";
import { Dialog } from "../ui/dialog.js";
import { useEditor } from "../ui/editor.js";
import { askedOf } from "../work/engine.js";
import { lanes } from "../work/lanes.js";

interface Run {
  fraction?: number;
  result?: CalibrateResult & { svg: string };
  failure?: string;
}

const MODELS = {
  given: "The network as it is",
  offsets: "With an offset for each cell",
  fitted: "With the loss and pattern fitted too",
  kriged: "Corrected near the roads driven",
};

function Gains({ rows }: CalibrateResult): JSX.Element {
  return (
    <table>
      <caption>Errors on stretches of road that were left out of the fit</caption>
      <tr>
        {["", "Mean", "Spread", "RMS"].map((title) => (
          <th>{title}</th>
        ))}
      </tr>
      {rows.map(({ model, biasDb, spreadDb, rmseDb }) => (
        <tr>
          {[MODELS[model], ...[biasDb, spreadDb, rmseDb].map((value) => inDb(value))].map(
            (text) => (
              <td>{text}</td>
            ),
          )}
        </tr>
      ))}
    </table>
  );
}

function Calibration({ onClose }: { onClose: () => void }): JSX.Element {
  const editor = useEditor();
  const [{ fraction = 0, result, failure }, setRun] = useState<Run>({});
  useEffect(() => {
    const control = new AbortController();
    lanes.calibration
      .call("calibrated", askedOf(editor.status.answer!), control.signal, setRun)
      .then(
        (calibration) => setRun({ result: calibration }),
        ({ message }) => setRun({ failure: message }),
      );
    return () => control.abort();
  }, []);
  const isBusy = !result && !failure;
  const accept = result && (() => editor.load({ ...editor.state, scenario: result.tuned }));
  return (
    <Dialog
      title="Calibration"
      isBusy={isBusy}
      accept="Use the calibrated network"
      onAccept={accept}
      onClose={onClose}
    >
      <div class="report" aria-live="polite">
        {isBusy && <p class="lead">Fitting… {Math.round(100 * fraction)} %</p>}
        {failure && <p class="refusal">{forPage(failure)}</p>}
        {result && <Gains {...result} />}
        {result && (
          <SvgImage svg={result.svg} alt="Predicted against measured power, before and after" />
        )}
        {result && <Remarks {...result} />}
      </div>
    </Dialog>
  );
}

export function CalibrateButton(): JSX.Element {
  const { status, state } = useEditor();
  const [isOpen, setOpen] = useState(false);
  const hasLevels = status.answer?.state === state && status.answer.picture?.errors;
  return (
    <>
      <button class="primary" disabled={!hasLevels} onClick={() => setOpen(true)}>
        Calibrate
      </button>
      {isOpen && <Calibration onClose={() => setOpen(false)} />}
    </>
  );
}
