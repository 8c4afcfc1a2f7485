// The blocks of keys that a scenario or a tier may have. One that is absent takes no room.
import type { ComponentChildren, JSX } from "preact";
import { LIMITS } from "../../common/limits.js";
import type { PathLoss, Scenario } from "../../index.js";
import * as edits from "../model/edits.js";
import { fieldAt, fieldsIn, isAlwaysThere, keysOf, valueAt, type Field } from "../model/fields.js";
import { Fold } from "../ui/controls.js";
import { useEditor } from "../ui/editor.js";
import { Control, controls } from "./field.js";

const USUAL = /^(reuse|tiers\[\d+\]\.(densityPerKm2|powerDbm|biasDb))$/;

/** A block that cannot be added or removed needs no heading. A path loss has a layout of its own. */
function isInlined(field: Field): boolean {
  if (field.type !== "object" || field.key === "pathLoss") return false;
  return !field.isOptional || isAlwaysThere(field);
}

function ownFields(scenario: Scenario, id: string): Field[] {
  return fieldsIn(scenario, id)
    .filter((field) => !field.id.startsWith("tiers") || id !== "")
    .flatMap((field) => (isInlined(field) ? ownFields(scenario, field.id) : field));
}

export function Remove({ id, name }: { id: string; name: string }): JSX.Element {
  const editor = useEditor();
  return (
    <button
      class="quiet"
      aria-label={`Remove ${name}`}
      onClick={() => editor.reshape(edits.withoutBlock(editor.state.scenario, id))}
    >
      Remove
    </button>
  );
}

function Stepper({ block }: { block: Field }): JSX.Element {
  const editor = useEditor();
  const loss = block.value as PathLoss;
  const count = loss.exponents.length;
  const put = (next: PathLoss): void =>
    editor.reshape(edits.withValue(editor.state.scenario, block.id, next));
  return (
    <span class="stepper">
      <button
        aria-label={`Remove the nearest slope of ${block.fullLabel}`}
        disabled={count === 1}
        onClick={() => put(edits.withoutNearSlope(loss))}
      >
        −
      </button>
      {count} {count === 1 ? "slope" : "slopes"}
      <button
        aria-label={`Add a slope to ${block.fullLabel}`}
        disabled={count === LIMITS.slopes}
        onClick={() => put(edits.withNearSlope(loss))}
      >
        +
      </button>
    </span>
  );
}

/** A power law reads from near to far, with each breakpoint between its two exponents. */
export function Loss({ block, except }: { block: Field; except?: string }): JSX.Element {
  const [model, ...fields] = fieldsIn(useEditor().state.scenario, block.id);
  const rank = ({ id, key }: Field): number =>
    Number(/(\d+)\]$/.exec(id)?.[1] ?? -1) + (key === "breakpointsM" ? 0.5 : 0);
  const inOrder = fields
    .filter(({ key }) => key !== except)
    .sort((a, b) => rank(a) - rank(b))
    .map((field) => ({ ...field, label: field.label.replace("Path loss e", "E") }));
  return (
    <>
      <div class="loss">
        <Control field={{ ...model, label: block.label }} />
        {model.value === undefined && <Stepper block={block} />}
      </div>
      {controls(inOrder)}
    </>
  );
}

/** Lists the blocks that could be added. */
function Adder({ blocks, owner }: { blocks: Field[]; owner: string }): JSX.Element {
  const editor = useEditor();
  const add = ({ currentTarget: list }: { currentTarget: HTMLSelectElement }): void => {
    const id = list.value;
    list.value = "";
    editor.reshape(edits.withBlock(editor.state.scenario, id), id);
  };
  return (
    <select class="quiet" aria-label={`Add to ${owner}`} value="" onChange={add}>
      <option value="" hidden>
        Add…
      </option>
      {blocks.map(({ id, label, help }) => (
        <option value={id} title={help}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** The list of what can be added to the block `id`, if anything can. */
export function Additions({ id, owner }: { id: string; owner: string }): JSX.Element | null {
  const { scenario } = useEditor().state;
  const canRefer = ({ id: block }: Field): boolean =>
    keysOf(block).every(({ names }) => !names || edits.namesFor(scenario, block, names).length > 0);
  const blocks = ownFields(scenario, id).filter(
    (field) => field.type === "object" && !field.value && canRefer(field),
  );
  if (id === "" && (scenario.bands?.length ?? 0) < LIMITS.tiers)
    blocks.push({ ...fieldAt(scenario, "bands"), label: "A band" });
  return blocks.length > 0 ? <Adder blocks={blocks} owner={owner} /> : null;
}

interface Section {
  id: string;
  /** Of the fold. */
  summary: string;
  folded?: Field[];
  /** A tier's path loss, which goes after the keys in front. */
  children?: ComponentChildren;
}

/** In front are the keys that are usual or needed, and those that the network came with. */
export function Keys({ id, summary, folded = [], children }: Section): JSX.Element {
  const { state, opened } = useEditor();
  const fields = ownFields(state.scenario, id);
  const values = fields.filter(({ type }) => type !== "object");
  const isAdded = !/^(tiers\[\d+\])?$/.test(id) && !valueAt(opened, id);
  const isInFront = (field: Field): boolean => {
    if (USUAL.test(field.id)) return !edits.hasRival(opened, field.id);
    if (isAdded || field.key === "name") return isAdded;
    return !field.isOptional || field.isNeeded || valueAt(opened, field.id) !== undefined;
  };
  const others = [...values.filter((field) => !isInFront(field)), ...folded];
  // A fold takes as much room as one field.
  const hasFold = others.length > 1;
  return (
    <>
      {controls(hasFold ? values.filter(isInFront) : values)}
      {children}
      {fields
        .filter(
          (field) =>
            field.type === "object" && field.value && !(children && field.key === "pathLoss"),
        )
        .map((field) => (
          <Block key={field.id} block={field} />
        ))}
      {hasFold && <Fold summary={summary}>{controls(others)}</Fold>}
    </>
  );
}

function Block({ block }: { block: Field }): JSX.Element {
  const { id, key, label, fullLabel, help, isList } = block;
  if (key === "pathLoss") return <Loss block={block} />;
  const name = isList ? `Band ${(block.value as { name: string }).name}` : label;
  return (
    <div class="block">
      <div class="subhead">
        <h4 title={help}>{name}</h4>
        <Additions id={id} owner={fullLabel} />
        <Remove id={id} name={isList ? name : fullLabel} />
      </div>
      <Keys id={id} summary="More" />
    </div>
  );
}
