import { InputError } from "../../common/errors.js";
import { checkHeld, type Bytes } from "./bytes.js";
import { gridOfItems, pointText, type Grid, type Item } from "./grid.js";
import { readXml } from "./xml.js";

/** A row for each point of each placemark, with its name, its folder and its extended data. */
export async function kmlGrids(bytes: Bytes, isZipped: boolean): Promise<Grid[]> {
  const items: Item[] = [];
  const path: { name: string; label?: string }[] = [];
  let fields = new Map<string, string>();
  let shapes: string[] = [];
  let held = 0;
  await readXml(bytes, "KML", {
    open(name, attributes) {
      path.push({ name, label: attributes.name });
      if (name === "Placemark") [fields, shapes] = [new Map(), []];
    },
    close(name, untrimmed) {
      const text = untrimmed.trim();
      const [own, parent] = [path.pop()!, path.at(-1)];
      checkHeld((held += text.length), "KML");
      if (name === "name" && parent?.name === "Folder") parent.label = text;
      else if (name === "name" && parent?.name === "Placemark") fields.set(name, text);
      else if (name === "description" && parent?.name === "Placemark") addTable(text, fields);
      else if (name === "SimpleData" && own.label) fields.set(own.label, text);
      else if (name === "value" && parent?.label) fields.set(parent.label, text);
      else if (name === "coordinates") shapes.push(parent?.name === "Point" ? point(text) : "line");
      else if (name === "Placemark") {
        const folder = path.findLast((outer) => outer.name === "Folder")?.label;
        if (folder && !fields.has("folder")) fields.set("folder", folder);
        // Planning tools draw a sector's wedge beside its point.
        const points = shapes.filter((shape) => shape !== "line");
        for (const geometry of points.length > 0 ? points : [shapes.length > 0 ? "a line" : ""])
          items.push({ fields, geometry });
      }
    },
  });
  if (items.length > 0) return [gridOfItems(items)];
  // A KMZ's first file may only link to its layers.
  if (isZipped) return [];
  throw new InputError("The KML has no placemarks. If it links to another file, read that one.");
}

/** ArcGIS keeps a placemark's fields in its balloon, as an HTML table of names and values. */
function addTable(html: string, fields: Map<string, string>): void {
  const rows = /<tr[^<>]*>\s*<t[dh][^<>]*>([^<]+)<\/t[dh]>\s*<td[^<>]*>([^<]*)<\/td>\s*<\/tr>/gi;
  for (const [, name, value] of html.matchAll(rows)) {
    const text = value.trim().replace("&lt;Null&gt;", "").replaceAll("&amp;", "&");
    if (!fields.has(name.trim())) fields.set(name.trim(), text);
  }
}

/** From "longitude,latitude" or "longitude,latitude,altitude". More parts are decimal commas. */
function point(text: string): string {
  const parts = text.split(/\s*,\s*/);
  return parts.length > 3 ? text : pointText(parts[0], parts[1]);
}
