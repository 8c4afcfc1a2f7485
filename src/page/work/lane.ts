import type { Calls, Reply, Request, Tell } from "./protocol.js";

type Output<Call> = Call extends (...input: never) => Promise<infer Value> ? Value : never;

/** A cancelled call that has not ended by then loses its worker. */
const GRACE_MS = 400;

/** Loads one of the scripts that scripts/build-page.ts wraps, and gives a URL for its workers. */
export function workerUrl(name: string): Promise<string> {
  const script = document.createElement("script") as HTMLScriptElement & { workerSource: string };
  return new Promise((resolve, reject) => {
    script.onload = () =>
      resolve(URL.createObjectURL(new Blob([script.workerSource], { type: "text/javascript" })));
    script.onerror = () => reject(new Error(`The page could not load ${name}.js. Reload it.`));
    script.src = `${name}.js`;
    document.head.append(script);
  });
}

/** One worker, started when first needed, and the calls that wait for it. */
export class Lane<Offered extends Calls> {
  private worker: Worker | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly url: Promise<string>) {}

  /** Rejects if the signal aborts, even where the answer was already on its way. */
  call<Name extends keyof Offered & string>(
    name: Name,
    input: Parameters<Offered[Name]>[0],
    signal?: AbortSignal,
    hear?: Tell,
  ): Promise<Output<Offered[Name]>> {
    const result = this.turn.then(async () => {
      // A running worker gets its call with no wait, and so before the page redraws.
      this.worker ??= new Worker(await this.url);
      signal?.throwIfAborted();
      const value = await this.send(this.worker, { name, input }, signal, hear);
      signal?.throwIfAborted();
      return value as Output<Offered[Name]>;
    });
    this.turn = result.catch(() => {});
    return result;
  }

  private send(
    worker: Worker,
    request: Request,
    signal?: AbortSignal,
    hear?: Tell,
  ): Promise<unknown> {
    let timer: number | undefined;
    const ended = new AbortController();
    return new Promise((resolve, reject) => {
      const giveUp = (why: string): void => {
        worker.terminate();
        this.worker = undefined;
        reject(new Error(why));
      };
      const cancel = (): void => {
        worker.postMessage("cancel");
        timer = window.setTimeout(giveUp, GRACE_MS, "Cancelled.");
      };
      signal?.addEventListener("abort", cancel, { signal: ended.signal });
      worker.onerror = ({ message }) => giveUp(`The computation failed. ${message ?? ""}`);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("value" in data) resolve(data.value);
        else if ("failure" in data) reject(new Error(data.failure));
        else if (!signal?.aborted) hear?.(data.news);
      };
      worker.postMessage(request);
    }).finally(() => {
      clearTimeout(timer);
      ended.abort();
    });
  }
}
