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

/** A name has no lines either, so it cannot pass for a line of the report, nor turn the rest of its own around. */
export const printableName = (name: string): string =>
  printable(name).replace(/[\n\u2028-\u202E\u2066-\u2069]/g, "\uFFFD");

/** JSON and XML allow these control characters as they are, but either may be printed on a terminal. */
const UNESCAPED = /[\x7F-\x9F]/g;
const hex = (character: string): string => character.charCodeAt(0).toString(16);

export const printableJson = (json: string): string => json.replace(UNESCAPED, (control) => `\\u00${hex(control)}`);
export const printableXml = (xml: string): string => xml.replace(UNESCAPED, (control) => `&#x${hex(control)};`);

export const jsonLine = (value: object): string => `${printableJson(JSON.stringify(value))}\n`;

export const problemLine = (problem: Problem, { shown }: Pick<Style, "shown">): string =>
  `${printable(describeProblem({ ...problem, file: printableName(shown(problem.file)) }))}\n`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
