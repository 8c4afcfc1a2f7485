import { jsonSchema } from "../../scenario/json-schema.js";
import type { Custom } from "../description.js";

export default {
  summary: "print the JSON Schema of a scenario, for editors",
  setUp: (command) => command.action(() => void process.stdout.write(jsonSchema())),
} satisfies Custom;
