/** A span of a file's text. Offsets count UTF-16 units from 0; `line` and `column`, from 1, are those of `from`. */
export interface Place {
  readonly file: string;
  readonly from: number;
  readonly to: number;
  readonly line: number;
  readonly column: number;
}

/** Something wrong with a file, as opposed to a finding, which is what the rules say about a message. */
export interface Problem extends Place {
  readonly severity: "error" | "warning";
  /** Stable, for programs: a standard XPath code such as `XPST0003`, or a name such as `malformed-xml`. */
  readonly code: string;
  /** What is wrong, and how to mend it. */
  readonly text: string;
}

export const errorAt = (place: Place, code: string, text: string): Problem => ({
  severity: "error",
  code,
  text,
  ...place,
});

export const warningAt = (place: Place, code: string, text: string): Problem => ({
  ...errorAt(place, code, text),
  severity: "warning",
});

/** The place of a problem with a file as a whole. */
export const startOf = (file: string): Place => ({ file, from: 0, to: 0, line: 1, column: 1 });

export const describeProblem = ({ file, line, column, severity, text }: Problem): string =>
  `${file}:${line}:${column}: ${severity}: ${text}`;

/** Thrown when input cannot be used. It carries every problem that was found, not only the first. */
export class ProblemError extends Error {
  override readonly name = "ProblemError";

  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(describeProblem).join("\n"));
  }
}

export function refuse(place: Place, code: string, text: string): never {
  throw new ProblemError([errorAt(place, code, text)]);
}
