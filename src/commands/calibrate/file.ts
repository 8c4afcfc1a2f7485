// A tuned scenario as a file.
import { Document, isScalar, visit } from "yaml";
import { LIMITS } from "../../common/limits.js";
import type { CalibrateResult } from "./result.js";

/** YAML with a line for each cell. JSON, which is YAML too, if it is long or the name asks for it. */
export function tunedText({ tuned, rows }: CalibrateResult, fileName: string): string {
  const json = `${JSON.stringify(tuned)}\n`;
  if (/\.json$/i.test(fileName) || json.length > LIMITS.yamlBytes) return json;
  const document = new Document(tuned, { aliasDuplicateObjects: false });
  const [before, after] = [rows[0], rows.at(-1)!].map(({ rmseDb }) => rmseDb.toFixed(1));
  document.commentBefore = ` From hetcov calibrate. The RMSE on roads left out went from ${before} to ${after} dB.`;
  visit(document, {
    Map(_, node) {
      if (node.has("lat")) node.flow = true;
    },
    Seq(_, node) {
      node.flow = node.items.every((item) => isScalar(item));
    },
  });
  const yaml = document.toString({ lineWidth: 0 });
  return yaml.length > LIMITS.yamlBytes ? json : yaml;
}
