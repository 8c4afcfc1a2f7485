import { jsonSchema } from "../../scenario/json-schema.js";
import type { Custom } from "../description.js";
import { write } from "../output.js";

export default {
  summary: "print the JSON Schema of a scenario, for editors",
  setUp: (command) => command.action(() => write(jsonSchema())),
} satisfies Custom;
