// Shows what was read from a site list or from measurements, and puts it into the network.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { LIMITS } from "../../common/limits.js";
import type { PathLoss, Tier } from "../../index.js";
import { withPositions } from "../model/edits.js";
import { FILE_OPTIONS, type FileOption, type Kind } from "../model/file-options.js";
import { forPage } from "../model/words.js";
import { Remarks } from "./caption.js";
import { ChoiceField, TextField } from "./controls.js";
import { useReading, type Reading } from "./data-reading.js";
import { useEditor } from "./editor.js";
import { Picture } from "./stage.js";

const KINDS = { sites: "A site list", fit: "Measurements" };
const EVERY_TIER = "all";

function changed(tier: Tier, { sites, fit }: Reading): Tier {
  if (sites) return withPositions(tier, { sites: { points: sites.rows } });
  // Received power alone gives no loss at 1 m, so the tier keeps its own.
  const { referenceLossDb = tier.pathLoss.referenceLossDb!, ...slopes } = fit!.usableFit.pathLoss;
  return { ...tier, pathLoss: { referenceLossDb, ...slopes } satisfies PathLoss };
}

function obstacleTo({ sites, failure }: Reading): string | undefined {
  if (!sites || sites.count <= LIMITS.sites) return failure;
  return `That is ${sites.count} sites, and the limit is ${LIMITS.sites}. Keep fewer, with the options below.`;
}

export function DataDialog({ file, onClose }: { file: File; onClose: () => void }): JSX.Element {
  const editor = useEditor();
  const dialog = useRef<HTMLDialogElement>(null);
  const [chosen, setChosen] = useState<Kind | undefined>(undefined);
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [target, setTarget] = useState("0");
  const [reading, isBusy] = useReading(file, chosen, typed);
  const { sites, fit } = reading;
  const kind = chosen ?? (fit ? "fit" : "sites");
  const [report, obstacle] = [sites ?? fit, obstacleTo(reading)];
  useLayoutEffect(() => dialog.current!.showModal(), []);
  useLayoutEffect(() => {
    if (obstacle) dialog.current!.querySelector("details")!.open = true;
  }, [obstacle]);
  const { scenario, settings } = editor.state;
  const targets = scenario.tiers.map(({ name }, i): [string, string] => [String(i), name]);
  if (kind === "fit") targets.push([EVERY_TIER, "Every tier"]);

  const use = (): void => {
    const tiers = scenario.tiers.map((tier, i) =>
      [String(i), EVERY_TIER].includes(target) ? changed(tier, reading) : tier,
    );
    const view = sites && { view: "map", layer: "coverage", area: "" };
    editor.load({
      ...editor.state,
      scenario: { ...scenario, tiers },
      settings: { ...settings, ...view },
    });
    dialog.current!.close();
  };
  const optionField = ([name, [label, example]]: [string, FileOption]): JSX.Element => {
    const shared = { id: `file.${name}`, label, value: typed[name] ?? "" };
    const put = (text: string): void => (setChosen(kind), setTyped({ ...typed, [name]: text }));
    if (typeof example === "string")
      return <TextField key={name} {...shared} placeholder={example} onCommit={put} />;
    const choices = ["", ...example].map((value): [string, string] => [value, value || "default"]);
    return <ChoiceField key={name} {...shared} choices={choices} onChoose={put} />;
  };
  return (
    <dialog
      ref={dialog}
      class="card"
      aria-labelledby="file-name"
      aria-busy={isBusy}
      onClose={onClose}
    >
      <h2 id="file-name">{file.name}</h2>
      <div class="report" aria-live="polite">
        {isBusy && <p>Reading…</p>}
        {obstacle && <p class="refusal">{forPage(obstacle)}</p>}
        {sites && (
          <p class="lead">
            {sites.count.toLocaleString("en-US")} distinct {sites.count === 1 ? "site" : "sites"}
          </p>
        )}
        {fit && <Picture svg={fit.svg} alt="The measurements and the fitted path loss" />}
        {report && <Remarks warnings={report.warnings} notes={report.notes} />}
        {fit?.hasReference === false && <p class="hint">The tier keeps its own loss at 1 m.</p>}
      </div>
      <details>
        <summary>Filters, columns and units</summary>
        <div class="fields">{Object.entries(FILE_OPTIONS[kind]).map(optionField)}</div>
      </details>
      <div class="fields actions">
        <ChoiceField
          id="file.kind"
          label="Read as"
          value={kind}
          choices={Object.entries(KINDS)}
          onChoose={(value) => (setChosen(value as Kind), setTarget("0"))}
        />
        <ChoiceField
          id="file.tier"
          label="For the tier"
          value={target}
          choices={targets}
          onChoose={setTarget}
        />
        <div class="buttons">
          <button onClick={() => dialog.current!.close()}>Cancel</button>
          <button class="primary" disabled={isBusy || obstacle !== undefined} onClick={use}>
            {kind === "fit" ? "Use this path loss" : "Use these sites"}
          </button>
        </div>
      </div>
    </dialog>
  );
}
