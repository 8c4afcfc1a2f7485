/** Something the caller gave is wrong. The message names the key, the value and the fix. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** Hides the user and password of a URL, even of a malformed one. */
export function withoutPasswords(text: string): string {
  return text.replace(/:\/\/.*@/g, "://***@").replace(/([?&]password=)[^\s"']*/gi, "$1***");
}

/** A value as it should appear in a message: quoted if text, and never very long. */
export function show(value: unknown): string {
  let text: string;
  try {
    text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? String(value));
  } catch {
    text = "a value that cannot be printed";
  }
  text = withoutPasswords(text.slice(0, 10_000));
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
