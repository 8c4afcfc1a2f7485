import { toJSONSchema } from "zod/mini";
import { aboutKey } from "./key.js";
import { pathLoss } from "./keys/path-loss.js";
import { tier } from "./keys/tier.js";
import { scenarioSchema } from "./schema.js";

const having = (...names: string[]): { required: string[] } => ({ required: names });

/** For editors only: validateScenario has its own words for these. */
const RULES = new Map<object, object>([
  [
    tier,
    {
      oneOf: [
        having("densityPerKm2"),
        having("sites"),
        { ...having("layout"), properties: { layout: having("interSiteDistanceM") } },
      ],
    },
  ],
  [pathLoss, { oneOf: [having("referenceLossDb", "exponents"), having("model")] }],
]);

/** Draft 7, which more editors read than the later ones. */
export function jsonSchema(): string {
  const schema = toJSONSchema(scenarioSchema, {
    target: "draft-7",
    override({ zodSchema, jsonSchema }) {
      const about = aboutKey(zodSchema);
      Object.assign(jsonSchema, RULES.get(zodSchema));
      if (!about) return;
      const unit = about.unit ? ` In ${about.unit}.` : "";
      const absent = about.absent === undefined ? "" : ` Default: ${about.absent}.`;
      jsonSchema.description = about.help + unit + absent;
    },
  });
  return `${JSON.stringify({ title: "hetcov scenario", ...schema }, null, 2)}\n`;
}
