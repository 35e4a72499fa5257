/** JSON Lines: one line for each message, or for each problem. */
import { type Problem, describeProblem } from "../engine/problem.js";
import { explained } from "../engine/schematron/explain/explainer.js";
import type { Profile } from "../engine/schematron/explain/profile.js";
import type { Outcome } from "../engine/schematron/validate.js";

const line = (value: object): string => `${JSON.stringify(value)}\n`;

export function toJsonLine(file: string, outcome: Outcome, explain = false): string {
  const { valid, phase, findings } = outcome;
  return line({ file, valid, phase, findings: explain ? explained(outcome) : findings });
}

export const profileJsonLine = (profile: Profile): string => line({ profile });

export const unreadJsonLine = (file: string, problems: readonly Problem[]): string =>
  line({ file, valid: false, error: problems.map(describeProblem).join("\n"), findings: [] });

export const problemJsonLine = ({ severity, code, text, file, line: row, column }: Problem): string =>
  line({ severity, code, text, file, line: row, column });
