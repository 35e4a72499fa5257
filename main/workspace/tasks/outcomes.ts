/** The latest outcome of each program, so that what is asked about a validation need not repeat it. */
import type { Program } from "../../engine/schematron/program.js";
import { type Outcome, type ValidateOptions, validate } from "../../engine/schematron/validate.js";
import type { XNode } from "../../engine/tree/node.js";

const latest = new WeakMap<Program, { readonly phase: string | undefined; readonly outcome: Outcome }>();

export function validateAndKeep(program: Program, message: XNode, options: ValidateOptions): Outcome {
  const outcome = validate(program, message, options);
  latest.set(program, { phase: options.phase, outcome });
  return outcome;
}

export function outcomeOf(program: Program, message: XNode, options: ValidateOptions): Outcome {
  const kept = latest.get(program);
  const fits = kept?.outcome.run.message === message && kept.phase === options.phase;
  return fits ? kept.outcome : validateAndKeep(program, message, options);
}
