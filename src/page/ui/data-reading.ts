// Reads a dropped file of data, again each time that its options change.
import { useEffect, useState } from "preact/hooks";
import type { FitResult, SitesResult } from "../../index.js";
import { numberOrText } from "../model/edits.js";
import { FILE_OPTIONS, type Kind } from "../model/file-options.js";
import { lanes } from "../work/lanes.js";

type Typed = Record<string, string>;

export interface Reading {
  sites?: SitesResult;
  fit?: FitResult & { svg: string };
  failure?: string;
}

function valueOf(name: string, text: string): unknown {
  if (name === "where") return text.split(";").map((condition) => condition.trim());
  return name === "swapAxes" ? true : numberOrText(text);
}

function readAs(kind: Kind, file: File, typed: Typed, signal: AbortSignal): Promise<Reading> {
  const given = Object.entries(typed).filter(
    ([name, text]) => name in FILE_OPTIONS[kind] && text.trim(),
  );
  const options = Object.fromEntries(given.map(([name, text]) => [name, valueOf(name, text)]));
  const call = kind === "sites" ? "readSites" : "readFit";
  return lanes.files.call(call, { file, options }, signal).then(
    (result) => ({ [kind]: result }),
    ({ message }) => ({ failure: message }),
  );
}

/** Many files can be read both ways: a drive test has coordinates, and a cell export has ranges. */
async function readAny(file: File, signal: AbortSignal): Promise<Reading> {
  const asSites = await readAs("sites", file, {}, signal);
  if (asSites.sites?.notes.some((note) => note.includes("lists cells"))) return asSites;
  const asFit = await readAs("fit", file, {}, signal);
  if (asFit.fit) return asFit;
  if (asSites.sites || asSites.failure === asFit.failure) return asSites;
  return { failure: `As a site list: ${asSites.failure}\nAs measurements: ${asFit.failure}` };
}

/** Without a kind, it tries both. */
export function useReading(
  file: File,
  kind: Kind | undefined,
  typed: Typed,
): [Reading, isBusy: boolean] {
  const [done, setDone] = useState<{ reading?: Reading; typed?: Typed; kind?: Kind }>({});
  useEffect(() => {
    const control = new AbortController();
    const { signal } = control;
    void (kind ? readAs(kind, file, typed, signal) : readAny(file, signal)).then(
      (reading) => signal.aborted || setDone({ reading, typed, kind }),
    );
    return () => control.abort();
  }, [kind, typed]);
  return [done.reading ?? {}, done.typed !== typed || done.kind !== kind];
}
