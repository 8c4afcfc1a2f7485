type Row = Record<string, unknown>;

/** Nested values become columns of their own, such as pathLoss.exponents[0]. */
function flatten(value: unknown, path: string, into: Row): Row {
  if (typeof value !== "object" || value === null) into[path] = value;
  else {
    for (const [key, item] of Object.entries(value)) {
      flatten(item, Array.isArray(value) ? `${path}[${key}]` : path ? `${path}.${key}` : key, into);
    }
  }
  return into;
}

/** Rows as a rectangle. A column that only later rows have goes after its neighbour there. */
export function tabulate(rows: object[]): { columns: string[]; rows: Row[] } {
  const flat = rows.map((row) => flatten(row, "", {}));
  const columns: string[] = [];
  for (const row of flat) {
    let after = -1;
    for (const key of Object.keys(row)) {
      if (!columns.includes(key)) columns.splice(after + 1, 0, key);
      after = columns.indexOf(key);
    }
  }
  return { columns, rows: flat };
}
