// Shows what was read from a file of data, and puts it into the network.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { LIMITS } from "../../common/limits.js";
import { counted } from "../../data/words.js";
import type { FitResult, SitesResult, Tier } from "../../index.js";
import { KINDS, optionsOf, type Kind, type Typed } from "../model/file-options.js";
import { inDb } from "../model/picture.js";
import { REAL_MAP } from "../model/settings.js";
import { hasSites } from "../model/state.js";
import { forPage } from "../model/words.js";
import { SvgImage, Remarks } from "../ui/caption.js";
import { CheckField, ChoiceField, TextField } from "../ui/controls.js";
import { Dialog } from "../ui/dialog.js";
import { useEditor } from "../ui/editor.js";
import type { Pattern } from "../work/file-worker.js";
import { useReading } from "./data-reading.js";
import { OptionFields } from "./option-fields.js";
import {
  CELL_WORDS,
  cellWords,
  Pickers,
  tooMany,
  withPickers,
  withSiteList,
  type Picks,
} from "./site-list.js";

const ACCEPT = {
  sites: "Use these sites",
  drive: "Compare with the prediction",
  fit: "Use this path loss",
  pattern: "Use this antenna",
};
const NEEDS_SITES =
  "This is a drive test: its positions are a phone's, and not masts. To compare it with a prediction, open the list of masts first. To fit a path loss about one mast, read it as loss against distance.";

/** Received power alone gives no loss at 1 m, so the tier keeps its own. */
function withFit(
  tier: Tier,
  { usableFit: { pathLoss, residualSdDb } }: FitResult,
  isShadowed: boolean,
): Tier {
  const shadowing = isShadowed && { shadowingDb: Number(residualSdDb.toFixed(1)) };
  return {
    ...tier,
    pathLoss: { referenceLossDb: tier.pathLoss.referenceLossDb, ...pathLoss },
    ...shadowing,
  };
}

/** The sectors stay as they are turned. */
function withPattern(tier: Tier, { antenna }: Pattern): Tier {
  const { sectors, azimuthDeg } = tier.antenna ?? {};
  return { ...tier, antenna: { sectors, azimuthDeg, ...antenna } };
}

interface Dropped {
  file: File;
  onClose: (isAccepted: boolean) => void;
}

export function DataDialog({ file, onClose }: Dropped): JSX.Element {
  const editor = useEditor();
  const { scenario } = editor.state;
  const isReal = hasSites(scenario);
  const [chosen, setChosen] = useState<Kind | undefined>(undefined);
  const [typed, setTyped] = useState<Typed>({});
  const [picks, setPicks] = useState<Picks>({});
  const [columns, setColumns] = useState<SitesResult["cellColumns"] | undefined>(undefined);
  const [hasCells, setHasCells] = useState(true);
  const [isAlone, setAlone] = useState(!isReal);
  const [isShadowed, setShadowed] = useState(true);
  const [target, setTarget] = useState(0);
  const hasColumns = chosen === "sites" && Object.values(columns ?? {}).some(Boolean);
  const options = {
    ...(chosen && optionsOf(chosen, typed, chosen === "sites" ? Object.values(picks) : [])),
    ...(hasColumns && hasCells && { columns }),
  };
  const [reading, isReading] = useReading(file, chosen, options, isReal);
  const kind = chosen ?? reading?.kind ?? "sites";
  const { sites, fit, pattern, failure } =
    reading?.kind === kind ? reading : ({} as Partial<NonNullable<typeof reading>>);
  // The first reading finds the columns of cells, and a second one reads them.
  const found = !columns && sites && Object.keys(sites.cellColumns).length > 0;
  useLayoutEffect(
    () => void (found && (setChosen("sites"), setColumns(sites.cellColumns))),
    [found],
  );
  const isBusy = isReading || Boolean(found);
  const obstacle =
    kind === "drive" && !isReal ? NEEDS_SITES : (failure ?? (sites && tooMany(sites)));
  const report = sites ?? fit ?? pattern;
  const fold = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (obstacle && kind !== "drive") fold.current!.open = true;
  }, [obstacle]);

  const { tiers } = scenario;
  const extra =
    kind !== "sites" ? ["Every tier"] : tiers.length < LIMITS.tiers ? ["A new tier"] : [];
  const targets = [...tiers.map(({ name }) => name), ...extra];
  const random = tiers.filter((tier, i) => !tier.sites && i !== target).map(({ name }) => name);
  const accept = (): void => {
    if (sites) editor.open(withSiteList(scenario, target, sites, isAlone), REAL_MAP);
    else if (report) {
      const changed = (tier: Tier): Tier =>
        fit ? withFit(tier, fit, isShadowed) : withPattern(tier, pattern!);
      const fitted = tiers.map((tier, i) =>
        [i, tiers.length].includes(target) ? changed(tier) : tier,
      );
      editor.load({ ...editor.state, scenario: { ...scenario, tiers: fitted } });
    } else
      editor.change({
        drive: { file, typed },
        settings: { ...editor.state.settings, view: "drive" },
      });
  };
  const typing = { kind, typed, onType: (next: Typed) => (setChosen(kind), setTyped(next)) };
  const columnField = ([key, words]: [string, string]): JSX.Element => (
    <TextField
      key={key}
      id={`file.columns.${key}`}
      label={`Column of ${words}`}
      value={columns?.[key as keyof typeof CELL_WORDS] ?? ""}
      onCommit={(text) => (
        setChosen(kind),
        setColumns({ ...columns, [key]: text.trim() || undefined })
      )}
    />
  );
  const footer = (
    <>
      <ChoiceField
        id="file.kind"
        label="Read as"
        value={kind}
        choices={Object.entries(KINDS)}
        onChoose={(value) => (setChosen(value as Kind), setTarget(0))}
      />
      {kind !== "drive" && (
        <ChoiceField
          id="file.tier"
          label="For the tier"
          value={String(target)}
          choices={Object.entries(targets)}
          onChoose={(value) => setTarget(Number(value))}
        />
      )}
    </>
  );
  return (
    <Dialog
      title={file.name}
      isBusy={isBusy}
      accept={ACCEPT[kind]}
      onAccept={obstacle ? undefined : accept}
      onClose={onClose}
      footer={footer}
    >
      <div class="report" aria-live="polite">
        {(sites || isBusy) && (
          <p class="lead">{isBusy ? "Reading…" : counted(sites!.count, "distinct site")}</p>
        )}
        {obstacle && <p class="refusal">{forPage(obstacle)}</p>}
        {kind === "drive" && !obstacle && (
          <>
            <p>
              A drive test. Its levels will be shown against what this network predicts at the same
              places. If they are RSRP, say how many subcarriers share a cell's power.
            </p>
            <div class="fields">
              <OptionFields {...typing} isInFront />
            </div>
          </>
        )}
        {kind === "sites" && (
          <Pickers
            sites={sites}
            picks={picks}
            onPick={(next) => (setChosen(kind), setPicks(next))}
          />
        )}
        {hasColumns && (
          <CheckField label={cellWords(columns!)} isOn={hasCells} onChange={setHasCells} />
        )}
        {sites && random.length > 0 && (
          <CheckField
            label={`Remove the random ${random.length > 1 ? "tiers" : "tier"} ${random.join(", ")}`}
            isOn={isAlone}
            onChange={setAlone}
          />
        )}
        {fit && <SvgImage svg={fit.svg} alt="The measurements and the fitted path loss" />}
        {fit && (
          <CheckField
            label={`Take the scatter of ${inDb(fit.usableFit.residualSdDb)} as shadowing`}
            isOn={isShadowed}
            onChange={setShadowed}
          />
        )}
        {report && (
          <Remarks
            notes={report.notes}
            warnings={report.warnings.map(sites ? withPickers : String)}
          />
        )}
        {fit?.hasReference === false && <p class="hint">The tier keeps its own loss at 1 m.</p>}
      </div>
      <details ref={fold} hidden={kind === "pattern"}>
        <summary>Filters, columns and units</summary>
        <div class="fields">
          <OptionFields {...typing} />
          {kind === "sites" && Object.entries(CELL_WORDS).map(columnField)}
        </div>
      </details>
    </Dialog>
  );
}
