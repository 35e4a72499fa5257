import { type Problem, describeProblem } from "../engine/problem.js";

/** How a report is shown to people. */
export interface Style {
  readonly colour: boolean;
  /** A file's name as the user would write it. */
  readonly shown: (file: string) => string;
}

const CODES = { fatal: "1;31", error: "31", warning: "33", info: "36", good: "32", strong: "1", faint: "2" } as const;

export const paint = ({ colour }: Style, tone: keyof typeof CODES, text: string): string =>
  colour ? `\x1B[${CODES[tone]}m${text}\x1B[0m` : text;

/** A terminal would obey a control character in a message, or in a file's name. */
export const printable = (text: string): string => text.replace(/[\x00-\x08\x0B-\x1F\x7F-\x9F]/g, "\uFFFD");

export const problemLine = (problem: Problem, { shown }: Pick<Style, "shown">): string =>
  `${printable(describeProblem({ ...problem, file: shown(problem.file) }))}\n`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
