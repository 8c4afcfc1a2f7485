import source from "#embedded/worker";
import { host } from "#host";
import workerpool from "workerpool";
import { InputError } from "../common/errors.js";
import { kernelModule } from "../kernel/module.js";
import type { Runner } from "./task.js";

function threadFailure(cause: Error): Error {
  // A browser gives no reason when it blocks a worker.
  const reason = /Unknown worker error/.test(cause.message)
    ? "A page's content security policy must allow blob: in worker-src."
    : `${cause.message.split("\n")[0].replace(/\.$/, "")}.`;
  return new Error(
    `A worker thread could not start, or died. ${reason} Set threads to 1 to run without workers.`,
    { cause },
  );
}

/** Runs tasks on a pool of worker threads, which start as they are needed. */
export function threadRunner(threads: number): Runner {
  const { script, options } = host.workerScript(source);
  const pool = workerpool.pool(script, { ...options, maxWorkers: threads });
  let isClosed = false;
  return {
    width: 2 * threads,
    async run(task) {
      // Workers get the compiled module, so they share its machine code.
      const module = task.backend === "wasm" ? await kernelModule() : undefined;
      if (isClosed) throw new Error("The threads have been stopped.");
      let result: PromiseLike<Float64Array> | undefined;
      try {
        result = pool.exec("execute", [task, module]);
        return await result;
      } catch (error) {
        // The pool throws at once if it cannot create a worker, and later if one fails to load.
        if (!result || error instanceof workerpool.TerminateError)
          throw threadFailure(error as Error);
        // An error loses its class on the way.
        throw (error as Error).name === "InputError"
          ? new InputError((error as Error).message)
          : error;
      }
    },
    async close() {
      isClosed = true;
      await pool.terminate(true);
    },
  };
}
