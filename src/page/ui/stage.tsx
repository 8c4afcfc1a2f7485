// The tabs and the plot.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { timeLeft } from "../../run/forecast.js";
import { Chart } from "../chart/chart.js";
import { CalibrateButton } from "../drive/calibration.js";
import { MapView } from "../map/map-view.js";
import { CHOICES, helpFor } from "../model/settings.js";
import { hasSites } from "../model/state.js";
import { forPage } from "../model/words.js";
import { useEditor } from "./editor.js";
import type { Figure } from "./figure.js";
import { useLate } from "./late.js";
import { PinButton } from "./pins.js";

const LONG_WAIT_S = 3;

function Tabs(): JSX.Element {
  const editor = useEditor();
  const views = Object.entries(CHOICES.view).filter(
    ([view]) =>
      view !== "drive" ||
      (editor.state.drive && hasSites(editor.state.scenario)) ||
      view === editor.state.settings.view,
  );
  const at = views.findIndex(([view]) => view === editor.state.settings.view);
  const step = (event: KeyboardEvent): void => {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const tab = [...(event.currentTarget as Element).children].at(to % views.length) as HTMLElement;
    tab.focus();
    tab.click();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={step}>
      {views.map(([view, words], i) => (
        <button
          role="tab"
          aria-selected={i === at}
          aria-controls="plot"
          tabIndex={i === at ? 0 : -1}
          onClick={() => editor.set({ view })}
        >
          {words}
        </button>
      ))}
    </div>
  );
}

function Plot({ figure }: { figure?: Figure }): JSX.Element {
  const { status, state } = useEditor();
  const ruler = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 600, height: 360 });
  useLayoutEffect(() => {
    const measure = (): void => {
      const { clientWidth, clientHeight } = ruler.current!;
      setSize({ width: Math.max(200, clientWidth), height: clientHeight });
    };
    new ResizeObserver(measure).observe(ruler.current!);
    measure();
  }, []);
  const chart = useMemo(
    () => figure?.chart && <Chart chart={figure.chart} size={size} />,
    [figure, size],
  );
  // A map is always a little behind a dragged site, and must not fade for that.
  const isStale = useLate(
    figure?.picture?.raster && state.settings.view === "map"
      ? status.refusal !== undefined
      : status.answer?.state !== state,
  );
  return (
    <div id="plot" role="tabpanel" class={isStale ? "plot stale" : "plot"}>
      <div class="ruler" ref={ruler} />
      {chart}
      {figure?.picture && (
        <MapView picture={figure.picture} scenario={status.answer!.state.scenario} />
      )}
    </div>
  );
}

export function Stage({ figure }: { figure?: Figure }): JSX.Element {
  const { status, state } = useEditor();
  const { progress, secondsLeft = 0, refusal } = status;
  const isSlow = useLate(progress !== undefined);
  return (
    <section class={figure?.picture ? "card stage" : "card stage follows"} aria-label="The plot">
      <Tabs />
      <div
        class="progress"
        role="progressbar"
        aria-label="Computing"
        aria-valuenow={Math.round(100 * (progress ?? 1))}
      >
        {isSlow && <div style={{ width: `${Math.max(3, 100 * progress!)}%` }} />}
      </div>
      <div class="head">
        <div>
          <h2>{figure?.title ?? (refusal ? "No plot yet" : "Computing…")}</h2>
          <p class="hint help">
            {isSlow && secondsLeft > LONG_WAIT_S
              ? `About ${timeLeft(secondsLeft)} left.`
              : helpFor(state.settings)}
          </p>
        </div>
        <PinButton />
        {state.settings.view === "drive" && <CalibrateButton />}
      </div>
      <Plot figure={figure} />
      {refusal && (
        <p class="refusal" role="alert">
          {figure && <strong>This is the last good plot. </strong>}
          {forPage(refusal)}
        </p>
      )}
    </section>
  );
}
