// A queue without Redis: each task goes through JSON and a worker's check, and is then done here.
import { host } from "#host";
import { expect, test, vi } from "vitest";
import { engineFor, ENGINES } from "../../src/kernel/engines/index.js";
import { kernelModule } from "../../src/kernel/module.js";
import { idOf, toMessage } from "../../src/queue/protocol.js";
import { taskOf } from "../../src/queue/validate.js";
import { execute } from "../../src/run/execute.js";
import { SAMPLES } from "../model/samples.js";

const PURPOSES = { analyse: "analytic", simulate: "simulate", serve: "places" };

test("every engine's tasks come through a message whole", async () => {
  const reached = new Set();
  async function run(sent) {
    const message = JSON.parse(JSON.stringify(toMessage(sent)));
    const task = taskOf(idOf(message), message);
    if (task.kind in PURPOSES) reached.add(engineFor(task.job, PURPOSES[task.kind]));
    return execute(task, await kernelModule(), () => {});
  }
  vi.spyOn(host, "openQueue").mockResolvedValue({ width: 3, run, async close() {} });

  for (const [name, [command, scenario, options]] of Object.values(SAMPLES).flatMap(Object.entries))
    expect(await command(scenario, { ...options, queue: "redis://mock" }), name).toEqual(
      await command(scenario, { ...options, threads: 1 }),
    );
  // A new engine needs a sample, which also freezes its digits.
  expect(ENGINES.filter((engine) => !reached.has(engine)).map(({ entry }) => entry)).toEqual([]);
});
