import type { Host } from "../host/host.js";

export const openQueue: Host["openQueue"] = async () => {
  throw new Error("The queue is not built yet.");
};
