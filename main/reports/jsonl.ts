/** JSON Lines: one line for each message, or for each problem. */
import { type Problem, describeProblem } from "../engine/problem.js";
import type { Outcome } from "../engine/schematron/validate.js";

const line = (value: object): string => `${JSON.stringify(value)}\n`;

export const toJsonLine = (file: string, { valid, phase, findings }: Outcome): string =>
  line({ file, valid, phase, findings });

export const unreadJsonLine = (file: string, problems: readonly Problem[]): string =>
  line({ file, valid: false, error: problems.map(describeProblem).join("\n"), findings: [] });

export const problemJsonLine = ({ severity, code, text, file, line: row, column }: Problem): string =>
  line({ severity, code, text, file, line: row, column });
