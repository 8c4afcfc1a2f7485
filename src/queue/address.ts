import { InputError } from "../common/errors.js";

export interface Address {
  /** The URL without its user and password: the only form that may be printed. */
  label: string;
  host: string;
  port: number;
  db: number;
  username?: string;
  password?: string;
  isSecure: boolean;
}

/** The URL is left out, because in a malformed one the password could be anywhere. */
function malformed(fault: string): InputError {
  return new InputError(
    `--queue ${fault}. Write redis://HOST:PORT, or rediss://HOST:PORT for TLS. ` +
      "Put a password in HETCOV_QUEUE_PASSWORD, or percent-encode its / ? # and % in the URL.",
  );
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    throw malformed("has a stray % in its user or password");
  }
}

export function parseAddress(text: string): Address {
  if (!/^rediss?:\/\//i.test(text)) throw malformed("does not start with redis:// or rediss://");
  if (!URL.canParse(text)) throw malformed("is not a valid URL");
  const { protocol, host, hostname, port, pathname, search, hash, username, password } = new URL(
    text,
  );
  if (!hostname) throw malformed("names no host");
  if (!/^(\/\d{0,5})?$/.test(pathname + search + hash))
    throw malformed("has more than a database number after its host");
  return {
    label: `${protocol}//${host}${pathname}`,
    host: hostname.replace(/^\[|\]$/g, ""),
    port: Number(port || 6379),
    db: Number(pathname.slice(1)),
    username: decoded(username),
    password: decoded(password) ?? (process.env.HETCOV_QUEUE_PASSWORD || undefined),
    isSecure: protocol === "rediss:",
  };
}

/** Only an error's message is safe to pass on: ioredis attaches the failed command, AUTH too. */
export function reasonOf(error: unknown, { password }: Address): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const reason = (message || code || "no reason given").trim().replace(/\.$/, "");
  // Redis may add the start of a command's arguments, or a place in one of BullMQ's scripts.
  const brief = reason.replace(/(, with args beginning with|\.? script: ).*/s, "");
  return password ? brief.replaceAll(password, "***") : brief;
}
