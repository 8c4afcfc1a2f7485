// What stands under the plot.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { FIELDS, valueOf, withUnit, type Name } from "../../plot/model/index.js";
import { forPage } from "../model/words.js";
import { rowsOf } from "../work/engine.js";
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
] as const;

function Figures(): JSX.Element | null {
  const { answer } = useEditor().status;
  const row = answer && answer.state.settings.view !== "sweep" && rowsOf(answer)[0];
  const known = row ? FIGURES.filter((key) => typeof row[key] === "number") : [];
  if (!row || known.length === 0) return null;
  return (
    <dl class="figures">
      {known.map((key) => {
        const { title, unit }: Name = FIELDS[key];
        const { y, error } = valueOf(row, key);
        const [number, ...rest] = withUnit(y!, unit, { error }).split(" ");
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
export function Picture({ svg, alt }: { svg: string; alt: string }): JSX.Element {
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
