import * as z from "zod/mini";
import { withoutPasswords } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { suggest } from "../common/suggest.js";
import * as hetcov from "../index.js";
import { check, keys, list, pathText, text } from "../common/checks.js";
import { readScenarios, runOn } from "./input.js";
import { emit } from "./streams.js";

type Request = Record<string, unknown>;

interface Handler {
  /** A request's keys besides id, command and options. */
  takes: Record<string, z.ZodMiniType>;
  run(request: Request, options: object): Promise<object>;
}

const { InputError } = hetcov;
const NEWLINE = 10;

const object = (error: string): z.ZodMiniType => z.record(z.string(), z.unknown(), { error });
const path = text().check(z.refine((name) => name !== "-", "standard input holds the requests."));
const ID = z.union([z.string(), z.number()], { error: "must be text or a number." });

const ONE = "must be a scenario, or the path of its file";
const scenario = z.union([object(ONE), path], { error: `${ONE}.` });
const named = keys({ name: text(), scenario: object(ONE), baseDirectory: z.optional(text()) });
const scenarios = z.union([scenario, list(path, 1, 100), list(named, 1, 100)], {
  error: `${ONE}. To compare, list paths, or objects with a name and a scenario.`,
});

/** `run` is a library function on a scenario, on a file, or on both. */
function on(takes: Handler["takes"], run: (...args: never[]) => Promise<object>): Handler {
  return {
    takes,
    async run(request, options) {
      const [first, ...more] = Object.keys(takes).map((key) => request[key]);
      const given = [request.scenario].flat();
      const isComparison = Array.isArray(first);
      if (typeof given[0] !== "string" && !isComparison)
        return run(...([first, ...more, options] as never[]));
      const read =
        typeof given[0] === "string"
          ? await readScenarios(given as string[])
          : { scenarios: given as hetcov.NamedScenario[], isComparison };
      if (read.isComparison && takes.scenario !== scenarios)
        throw new InputError(
          `That file holds several scenarios, but ${request.command} takes one.`,
        );
      return runOn(
        run,
        { ...read, isComparison: isComparison || read.isComparison },
        more,
        options,
      );
    },
  };
}

const HANDLERS: Record<string, Handler> = {
  coverage: on({ scenario: scenarios }, hetcov.coverage),
  association: on({ scenario: scenarios }, hetcov.association),
  distance: on({ scenario: scenarios }, hetcov.distance),
  rate: on({ scenario: scenarios }, hetcov.rate),
  percentiles: on({ scenario: scenarios }, hetcov.percentiles),
  reliability: on({ scenario: scenarios }, hetcov.reliability),
  optimize: on({ scenario: scenarios }, hetcov.optimize),
  map: on({ scenario }, hetcov.map),
  place: on({ scenario }, hetcov.place),
  predict: on({ scenario, file: path }, hetcov.predict),
  calibrate: on({ scenario, file: path }, hetcov.calibrate),
  sites: on({ file: path }, hetcov.sites),
  fit: on({ file: path }, hetcov.fit),
  evaluateUsers: {
    takes: {
      scenario: object("must be a scenario whose tiers have positionsM."),
      usersM: z.custom(Array.isArray, { error: "must be a list: x0, y0, x1, y1, ..." }),
    },
    async run({ scenario, usersM }, options) {
      const placed = scenario as hetcov.PlacedScenario;
      const results = await hetcov.evaluateUsers(placed, usersM as number[], options);
      return Object.fromEntries(Object.entries(results).map(([key, all]) => [key, [...all]]));
    },
  },
};

/** A line over the limit comes as undefined, and is never held in memory. */
async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<string | undefined> {
  let pieces: Buffer[] = [];
  let length = 0;
  function add(piece: Buffer): void {
    if ((length += piece.length) > LIMITS.requestBytes) pieces = [];
    else pieces.push(piece);
  }
  function take(): string | undefined {
    // Trimming also drops a carriage return and a byte-order mark.
    const line = length > LIMITS.requestBytes ? undefined : Buffer.concat(pieces).toString().trim();
    [pieces, length] = [[], 0];
    return line;
  }
  for await (const chunk of input) {
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      add(chunk.subarray(start, end));
      yield take();
    }
    add(chunk.subarray(start));
  }
  yield take();
}

function parse(line: string | undefined): Request {
  if (line === undefined)
    throw new InputError(`The line is over the limit of ${LIMITS.requestBytes} bytes. Split it.`);
  let request: unknown;
  try {
    request = JSON.parse(line);
  } catch (error) {
    // The parser quotes a scrap of the line, which could be part of a password.
    const reason = (error as Error).message.replace(/, (\.\.\.)?".*/s, "");
    throw new InputError(`The line is not JSON (${reason}). Write each request on one line.`);
  }
  const shape = object('must be an object, such as {"command":"coverage","scenario":"a.yaml"}.');
  check(shape, request, () => "The request");
  return request as Request;
}

function perform(request: Request): Promise<object> {
  const names = Object.keys(HANDLERS);
  const error = `must be a command. ${suggest(String(request.command ?? ""), names)}`;
  const command = check(z.enum(names, { error }), request.command, () => "command");
  const { takes, run } = HANDLERS[command];
  const options = z.optional(object("must be an object, with the flags as camelCase keys."));
  check(keys({ id: z.nullish(ID), command: text(), ...takes, options }), request, pathText);
  return run(request, request.options ?? {});
}

async function answer(line: string | undefined, number: number): Promise<string> {
  let id: unknown;
  try {
    const request = parse(line);
    id = ID.safeParse(request.id).data;
    return JSON.stringify({ id, ...(await perform(request)) });
  } catch (error) {
    const name = error instanceof InputError ? "InputError" : "Error";
    const message = withoutPasswords((error as Error).message);
    return JSON.stringify({ id, error: { name, message, line: number } });
  }
}

/** Answers in order, each line before the next is read, so that a caller can take turns. */
export async function answerLines(): Promise<void> {
  let number = 0;
  for await (const line of linesOf(process.stdin)) {
    number++;
    if (line === "") continue;
    emit("stdout", `${await answer(line, number)}\n`);
  }
}
