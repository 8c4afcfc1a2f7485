import { InvalidArgumentError } from "commander";
import type { Custom } from "../description.js";
import { servePage } from "../page-server.js";

const USUAL_PORT = 8039;

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("It must be a whole number up to 65535, or 0 for any free port.");
}

async function serve({ port, open }: { port: number; open: boolean }): Promise<void> {
  const address = await servePage(port);
  process.stdout.write(`${address}\n`);
  process.stderr.write("The page is at that address until you press Ctrl-C.\n");
  if (!open || !process.stdout.isTTY) return;
  // Without a browser, the printed address still serves.
  const browser = await (await import("open")).default(address).catch(() => undefined);
  browser?.on("error", () => {});
}

export default {
  summary: "open the interactive page, served to this computer only",
  setUp: (command) =>
    command
      .option("--port <n>", "the port to listen on, or 0 for any free one", parsePort, USUAL_PORT)
      .option("--no-open", "only print the address, and start no browser")
      .action(serve),
} satisfies Custom;
