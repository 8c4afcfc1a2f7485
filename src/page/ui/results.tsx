// What a visitor takes away: the files, the command and the numbers.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { toCsv } from "../../common/csv.js";
import { tabulate } from "../../common/tabulate.js";
import { chartSvg } from "../chart/chart.js";
import { MOST_TABLE_ROWS } from "../model/picture.js";
import { SCENARIO_FILE } from "../model/question.js";
import { askedOf } from "../work/engine.js";
import { lanes } from "../work/lanes.js";
import { Fold } from "./controls.js";
import { useEditor } from "./editor.js";
import type { Figure } from "./figure.js";
import { save, pngOf } from "./save.js";

interface Copying {
  label: string;
  /** Gives nothing when it has told the visitor why. */
  text: () => Promise<string | void> | string;
}

export function CopyButton({ label, text }: Copying): JSX.Element {
  const [isCopied, setCopied] = useState(false);
  const copy = async (): Promise<void> => {
    const copied = await text();
    if (!copied) return;
    try {
      await navigator.clipboard.writeText(copied);
      setCopied(true);
      setTimeout(setCopied, 1500, false);
    } catch {
      // Pages on plain HTTP have no clipboard.
      prompt("Copy this:", copied);
    }
  };
  return (
    <button aria-live="polite" onClick={copy}>
      {isCopied ? "Copied" : label}
    </button>
  );
}

function cell(value: unknown): string {
  const isLong = typeof value === "number" && !Number.isInteger(value);
  return String(isLong ? Number(value.toPrecision(7)) : (value ?? ""));
}

function Table({ rows, count }: { rows: object[]; count: number }): JSX.Element {
  const table = tabulate(rows.slice(0, MOST_TABLE_ROWS));
  return (
    <div class="table" tabIndex={0} role="region" aria-label="The numbers">
      <table>
        {count > MOST_TABLE_ROWS && (
          <caption>
            The first {MOST_TABLE_ROWS} rows. The CSV file has all {count}.
          </caption>
        )}
        <thead>
          <tr>
            {table.columns.map((column) => (
              <th>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map((row) => (
            <tr>
              {table.columns.map((column) => (
                <td>{cell(row[column])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Results wait until they are whole, so that a file is what the command gives. */
export function Results({ figure, isBusy }: { figure: Figure; isBusy: boolean }): JSX.Element {
  const editor = useEditor();
  const answer = editor.status.answer!;
  const { state } = answer;
  const { scenario, settings } = state;
  const name = `hetcov-${settings.view}`;
  const text = async (format: string): Promise<string> => {
    if (!figure.chart) return lanes.files.call("writePicture", { ...askedOf(answer), format });
    return format === "svg" ? chartSvg(figure.chart) : toCsv(figure.rows);
  };
  const files: Record<string, () => Promise<void>> = {
    SVG: async () => save(`${name}.svg`, await text("svg"), "image/svg+xml"),
    PNG: async () => save(`${name}.png`, await pngOf(await text("svg")), "image/png"),
    CSV: async () => save(`${name}.csv`, await text("csv"), "text/csv"),
    ...(figure.picture?.raster &&
      figure.picture.isReal && {
        GeoJSON: async () => save(`${name}.geojson`, await text("geojson"), "application/geo+json"),
        KML: async () =>
          save(`${name}.kml`, await text("kml"), "application/vnd.google-earth.kml+xml"),
      }),
    Scenario: async () =>
      save(SCENARIO_FILE, await lanes.files.call("writeScenario", scenario), "application/yaml"),
  };
  const complain = ({ message }: Error): void => editor.notify(`No file was made. ${message}`);
  return (
    <section class="card results">
      <div class="head">
        <h2>Download</h2>
        <div class="buttons">
          {Object.entries(files).map(([kind, write]) => (
            <button
              aria-label={`Download ${kind}`}
              disabled={isBusy && (kind !== "Scenario" || state !== editor.state)}
              onClick={() => write().catch(complain)}
            >
              {kind}
            </button>
          ))}
        </div>
      </div>
      <p class="hint">With the downloaded scenario, this command gives the same result:</p>
      <div class="command">
        <code>{figure.command}</code>
        <CopyButton label="Copy" text={() => figure.command} />
      </div>
      <Fold summary="The numbers">
        <Table rows={figure.rows} count={figure.picture?.rowCount ?? figure.rows.length} />
      </Fold>
    </section>
  );
}
