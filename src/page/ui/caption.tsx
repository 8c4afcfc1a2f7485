// What stands under the plot.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { FIELDS, numeral, valueOf, withUnit, type Name } from "../../plot/model/index.js";
import { approximationName } from "../../plot/model/methods.js";
import { inDb } from "../model/picture.js";
import { forPage } from "../model/words.js";
import { rowsOf, type Answer } from "../work/engine.js";
import { useEditor } from "./editor.js";
import type { Figure } from "./figure.js";
import { PinList } from "./pins.js";
import { svgUrl } from "./save.js";

/** Numbers that a view's rows have beside those that it draws. */
const FIGURES = [
  "spectralEfficiency",
  "areaSpectralEfficiency",
  "medianRateBps",
  "fifthPercentileRateBps",
  "decoupledShare",
  "meanTransmitPowerDbm",
] as const;

/** Each is a title, and a number with its unit. */
function figuresOf(answer: Answer): [string, string][] {
  const errors = answer.picture?.errors;
  if (errors) {
    const { readings, biasDb, spreadDb, rmseDb } = errors;
    return Object.entries({
      Readings: numeral(readings, 12),
      "Mean error": inDb(biasDb),
      Spread: inDb(spreadDb),
      "RMS error": inDb(rmseDb),
    });
  }
  const [row] = answer.state.settings.view === "sweep" ? [] : rowsOf(answer);
  return FIGURES.filter((key) => typeof row?.[key] === "number").map((key) => {
    const { title, unit }: Name = FIELDS[key];
    const { y, error } = valueOf(row, key);
    return [
      approximationName([row], key) ? `${title} (approximate)` : title,
      withUnit(y!, unit, {
        error: key === FIGURES[0] || `${key}StandardError` in row ? error : undefined,
      }),
    ];
  });
}

function Figures(): JSX.Element | null {
  const { answer } = useEditor().status;
  const figures = answer ? figuresOf(answer) : [];
  if (figures.length === 0) return null;
  return (
    <dl class="figures">
      {figures.map(([title, text]) => {
        const [number, ...rest] = text.split(" ");
        return (
          <div>
            <dt>{title}</dt>
            <dd>
              {number} <small>{rest.join(" ")}</small>
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

/** As an image, in which nothing can run. */
export function SvgImage({ svg, alt }: { svg: string; alt: string }): JSX.Element {
  return <img src={useMemo(() => svgUrl(svg), [svg])} alt={alt} />;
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
      <Figures />
      {figure && <Remarks {...figure} />}
      {figure?.chart && <PinList />}
    </div>
  );
}
