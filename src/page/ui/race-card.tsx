import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { lanes } from "../work/lanes.js";
import type { Race } from "../work/race.js";

interface Run {
  fraction?: number;
  race?: Race;
  failure?: string;
}

function Outcome({ race: { trials, wasm, js, gap } }: { race: Race }): JSX.Element {
  const laps = { WebAssembly: wasm.ms, JavaScript: js.ms };
  return (
    <>
      {Object.entries(laps).map(([name, ms]) => (
        <div class="lap">
          <span>{name}</span>
          <span>
            <i style={{ width: `${(100 * ms) / Math.max(wasm.ms, js.ms)}%` }} />
          </span>
          <data value={ms}>{ms.toFixed(0)} ms</data>
        </div>
      ))}
      <p>
        <strong>WebAssembly is {(js.ms / wasm.ms).toFixed(1)} times as fast here.</strong> Each ran{" "}
        <data value={trials}>{trials.toLocaleString("en-US")}</data> trials, best of three. Their
        curves differ by at most <data value={gap}>{gap.toExponential(1)}</data>.
      </p>
    </>
  );
}

export function RaceCard(): JSX.Element {
  const [{ fraction, race, failure }, setRun] = useState<Run>({});
  const isRunning = fraction !== undefined;
  const start = (): void => {
    setRun({ fraction: 0 });
    lanes.race.call("race", undefined, undefined, setRun).then(
      (result) => setRun({ race: result }),
      ({ message }) => setRun({ failure: message }),
    );
  };
  return (
    <section class="card race">
      <div class="head">
        <h2>WebAssembly against JavaScript</h2>
        <button aria-disabled={isRunning} onClick={() => isRunning || start()}>
          {isRunning ? `Racing… ${Math.round(100 * fraction)} %` : "Start the race"}
        </button>
      </div>
      <p class="hint">
        Both simulate the thesis's dual-slope network at 31 thresholds, by the same method, on one
        thread of this machine.
      </p>
      <div aria-live="polite">
        {race && <Outcome race={race} />}
        {failure && <p class="warning">There was no race. {failure}</p>}
      </div>
    </section>
  );
}
