/** JSON Lines: one line for each message, or for each problem. */
import { type Problem, describeProblem } from "../engine/problem.js";
import { explained } from "../engine/schematron/explain/explainer.js";
import type { Profile } from "../engine/schematron/explain/profile.js";
import type { Outcome } from "../engine/schematron/validate.js";
import { jsonLine } from "./style.js";

export function toJsonLine(file: string, outcome: Outcome, explain = false): string {
  const { valid, phase, findings } = outcome;
  return jsonLine({ file, valid, phase, findings: explain ? explained(outcome) : findings });
}

export const profileJsonLine = (profile: Profile): string => jsonLine({ profile });

export const unreadJsonLine = (file: string, problems: readonly Problem[]): string =>
  jsonLine({ file, valid: false, error: problems.map(describeProblem).join("\n"), findings: [] });

export const problemJsonLine = ({ severity, code, text, file, line: row, column }: Problem): string =>
  jsonLine({ severity, code, text, file, line: row, column });
