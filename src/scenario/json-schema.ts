import { toJSONSchema } from "zod/mini";
import { scenarioSchema } from "./schema.js";

/** Draft 7, which more editors read than the later ones. */
export function jsonSchema(): string {
  const schema = toJSONSchema(scenarioSchema, { target: "draft-7" });
  return `${JSON.stringify({ title: "hetcov scenario", ...schema }, null, 2)}\n`;
}
