import source from "#embedded/worker";
import { host } from "#host";
import workerpool from "workerpool";
import { InputError } from "../common/errors.js";
import { kernelModule } from "../kernel/module.js";
import type { Runner } from "./task.js";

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
      try {
        return await pool.exec("execute", [task, module]);
      } catch (error) {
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
