import { host } from "#host";
import { checkOptions, runChecks } from "../../commands/options.js";
import type { Custom } from "../description.js";
import { numeric } from "../flags.js";
import { interruption } from "../interruption.js";
import { say } from "../output.js";

async function work(options: { queue: string; threads?: number }): Promise<void> {
  checkOptions(options, runChecks);
  const { serveQueue } = await import("../../queue/worker.js");
  const hurry = new AbortController();
  const { signal } = interruption(["SIGINT", "SIGTERM"], () => hurry.abort());
  const threads = options.threads ?? host.cores();
  await serveQueue(options.queue, { threads, signal, hurry: hurry.signal, log: say });
  // If Redis is down, BullMQ's own connection is still waiting for it.
  process.exit();
}

export default {
  summary: "do the work of commands that are run with --queue, until stopped",
  setUp: (command) =>
    command
      .requiredOption("--queue <url>", "the Redis server: redis://HOST:PORT, or rediss:// for TLS")
      .addOption(numeric("--threads <n>", "threads to use (default: all cores)"))
      .addHelpText(
        "after",
        "\nA password goes in HETCOV_QUEUE_PASSWORD, or in the URL as redis://:PASSWORD@HOST:PORT.",
      )
      .action(work),
} satisfies Custom;
