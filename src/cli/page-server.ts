import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { InputError } from "../common/errors.js";

const LOOPBACK = "127.0.0.1";
/** From the bundle in build/node. */
const FOLDER = new URL("../page/", import.meta.url);
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};
const REFUSALS: Record<string, string> = {
  EADDRINUSE: "is already in use",
  EACCES: "needs rights that this user lacks",
};

/** Read once, so that no request ever names a path on the disk. */
async function readPage(): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  for (const name of await readdir(FOLDER))
    files.set(`/${name}`, await readFile(new URL(name, FOLDER)));
  return files;
}

/** Starts serving the page, and gives its address. */
export async function servePage(port: number): Promise<string> {
  const files = await readPage();
  const server = createServer(({ method, url = "/" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const file = files.get(path);
    if (method !== "GET" && method !== "HEAD")
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!file) response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found.\n");
    else {
      const type = `${TYPES[extname(path)] ?? "text/plain"}; charset=utf-8`;
      response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(file);
    }
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const refusal = REFUSALS[(error as NodeJS.ErrnoException).code ?? ""];
    if (!refusal) throw error;
    throw new InputError(
      `Port ${port} ${refusal}. Choose another with --port, or any free one with --port 0.`,
    );
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
