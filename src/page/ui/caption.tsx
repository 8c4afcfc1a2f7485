// What stands under the plot.
import type { JSX } from "preact";
import { numeral } from "../chart/parts.js";
import { rowsOf } from "../chart/spec.js";
import { forPage } from "../model/words.js";
import { useEditor } from "./editor.js";
import type { Figure } from "./figure.js";
import { PinList } from "./pins.js";

const RATE_FIGURES = [
  ["spectralEfficiency", "Spectral efficiency", "bit/s/Hz"],
  ["areaSpectralEfficiency", "Per area", "bit/s/Hz/km²"],
  ["medianRateBps", "Median rate", "bit/s"],
  ["fifthPercentileRateBps", "5th percentile", "bit/s"],
];

function RateFigures(): JSX.Element | null {
  const { answer } = useEditor().status;
  const row = answer?.state.settings.view === "rate" && rowsOf(answer)[0];
  if (!row) return null;
  const known = RATE_FIGURES.filter(([key]) => typeof row[key] === "number");
  return (
    <dl class="figures">
      {known.map(([key, words, unit]) => {
        const error = key === "spectralEfficiency" ? row.standardError : row[`${key}StandardError`];
        return (
          <div>
            <dt>{words}</dt>
            <dd>
              {numeral(row[key] as number)}{" "}
              <small>
                {typeof error === "number" && `± ${numeral(Number(error.toPrecision(2)))} `}
                {unit}
              </small>
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

export function Remarks({ warnings, notes }: Pick<Figure, "warnings" | "notes">): JSX.Element {
  return (
    <>
      {warnings.map((warning) => (
        <p class="warning">{forPage(warning)}</p>
      ))}
      <p class="hint">{notes.map(forPage).join(" ")}</p>
    </>
  );
}

export function Caption({ figure }: { figure?: Figure }): JSX.Element {
  return (
    <div class="card caption">
      <RateFigures />
      {figure && <Remarks warnings={figure.warnings} notes={[figure.caption, ...figure.notes]} />}
      {figure?.spec && <PinList />}
    </div>
  );
}
