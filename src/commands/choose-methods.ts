// Settles how a study is computed, and refuses what cannot be, before any work starts.
import { InputError } from "../common/errors.js";
import type { Method } from "./question.js";
import type { Setting } from "./setting.js";

interface Wishes {
  method?: Method | "both";
  approximation?: string;
  trials?: number;
  precision?: number;
  estimator?: string;
}

/** `obstacleTo` names what keeps a method or the JavaScript backend from one of the networks. */
export async function chooseMethods(
  { method, approximation, trials, precision, estimator }: Wishes,
  isJs: boolean,
  obstacleTo: (by: Method | "js") => Promise<string | undefined>,
  { header, session }: Setting,
): Promise<Method[]> {
  const noTwin = isJs && (await obstacleTo("js"));
  if (noTwin) {
    throw new InputError(
      `The JavaScript backend cannot do ${noTwin}. It needs --backend wasm, and WebAssembly SIMD.`,
    );
  }
  const noFormula = method === "simulate" ? undefined : await obstacleTo("analytic");
  if (!method && noFormula && !approximation && !(await obstacleTo("simulate"))) {
    header.notes.push(`There is no formula for ${noFormula}, so this is simulated.`);
    return ["simulate"];
  }
  const methods: Method[] = method === "both" ? ["analytic", "simulate"] : [method ?? "analytic"];
  for (const chosen of methods) {
    const obstacle = chosen === "analytic" ? noFormula : await obstacleTo(chosen);
    if (!obstacle) continue;
    const [name, other] =
      chosen === "analytic"
        ? (["analysis", "simulate"] as const)
        : (["simulation", "analytic"] as const);
    const another = await obstacleTo(other);
    const fix = another
      ? `Nor can --method ${other} do ${another}, so leave one of these out.`
      : `Use --method ${other}.`;
    throw new InputError(`The ${name} cannot do ${obstacle}. ${fix}`);
  }
  if (!methods.includes("simulate") && (trials ?? precision ?? estimator)) {
    session.warn(
      `--trials, --precision and --estimator are for simulations, and this is the analysis. ${method ? "Use" : "Add"} --method simulate or --method both.`,
    );
  }
  return methods;
}
