/**
 * The data that the window exchanges with the authoring layer: plain JSON values.
 * Files are absolute paths. Offsets refer to the editor's text, in which every line ends with "\n".
 */
import type { Place, Problem as PlainProblem } from "../engine/problem.js";
import type { Finding } from "../engine/schematron/finding.js";

export type { Finding, Place };
export type { Severity } from "../engine/schematron/finding.js";

/** A way to make a problem go away. Its gesture holds for the text that was checked. */
export interface Mend {
  readonly label: string;
  readonly gesture: Gesture;
}

export interface Problem extends PlainProblem {
  /** The likeliest first. */
  readonly mends?: readonly Mend[];
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Names a node by the offset at which it starts. An attribute starts at its name. */
export interface NodeRef {
  readonly file: string;
  readonly from: number;
}

export interface TextChange extends Span {
  readonly insert: string;
}

/** Changes to one file: in order, not overlapping, and all relative to the text before any of them. */
export interface FileEdit {
  readonly file: string;
  readonly changes: readonly TextChange[];
}

export interface OutlineAttribute extends Span {
  readonly name: string;
  /** Unescaped. Line breaks in the source are kept, so that a form shows an expression as it was laid out. */
  readonly value: string;
  /** The text between the quotes. */
  readonly valueSpan: Span;
}

export interface OutlineElement extends Span {
  readonly kind: "element";
  /** As written, with its prefix. */
  readonly name: string;
  /** The local name if this is a Schematron element: `pattern`, `rule`, `assert`. */
  readonly role?: string;
  readonly line: number;
  /** The end of the start tag. */
  readonly tagEnd: number;
  /** The start of the end tag. Absent for an empty-element tag. */
  readonly contentEnd?: number;
  readonly attributes: readonly OutlineAttribute[];
  /** Text that is only white space is left out, except in mixed content. */
  readonly children: readonly OutlineNode[];
}

export interface OutlineLeaf extends Span {
  readonly kind: "text" | "comment" | "instruction";
  readonly name?: string;
  readonly value: string;
}

export type OutlineNode = OutlineElement | OutlineLeaf;

export interface FileOutline {
  readonly file: string;
  /** The version of the text that this describes; 0 for text that came from the disk. */
  readonly version: number;
  /** The document's top-level nodes. Absent if the text is malformed, or if the caller holds this version. */
  readonly nodes?: readonly OutlineNode[];
  /** Why the text is malformed. */
  readonly broken?: Problem;
}

/** An `include` or `extends href`, and the element that it brings in. */
export interface Inclusion {
  readonly at: NodeRef;
  readonly target: NodeRef;
}

export interface RulesAnalysis {
  /** The main file, then every file that it includes. */
  readonly files: readonly FileOutline[];
  readonly inclusions: readonly Inclusion[];
  readonly problems: readonly Problem[];
}

/** What a new rule demands of a node. An empty bound is no bound. */
export type Condition =
  | { readonly form: "required" }
  | { readonly form: "one-of"; readonly values: readonly string[] }
  | { readonly form: "range"; readonly least: string; readonly most: string }
  | { readonly form: "matches"; readonly pattern: string }
  | { readonly form: "sum" };

/** What a user does in a view. Each becomes a minimal text edit. */
export type Gesture =
  /** `null` removes the attribute. References follow a changed `id`. */
  | { readonly kind: "set-attribute"; readonly element: NodeRef; readonly name: string; readonly value: string | null }
  /** Renames an element or an attribute. */
  | { readonly kind: "rename"; readonly node: NodeRef; readonly name: string }
  /** Sets a text, a comment, an instruction, or the content of an element that holds only text. */
  | { readonly kind: "set-text"; readonly node: NodeRef; readonly text: string }
  /** Sets an assertion's text, in the notation of `messageText`. */
  | { readonly kind: "set-message"; readonly element: NodeRef; readonly text: string }
  /** Sets or, with empty text, removes the `title` child. */
  | { readonly kind: "set-title"; readonly element: NodeRef; readonly text: string }
  /** Adds a valid new Schematron element after `after`, or else where the grammar wants it in `parent`. */
  | { readonly kind: "add"; readonly role: string; readonly parent: NodeRef; readonly after?: NodeRef }
  /** Adds any node as the last child. `text` is an element's name, or the content of a text or a comment. */
  | {
      readonly kind: "add-node";
      readonly node: "element" | "text" | "comment";
      readonly parent: NodeRef;
      readonly text: string;
    }
  /** The copy gets fresh ids. */
  | { readonly kind: "duplicate"; readonly node: NodeRef }
  /** Deleting a pattern or a phase also removes the references to it. */
  | { readonly kind: "delete"; readonly node: NodeRef }
  /** The target may be in another parent or file. */
  | {
      readonly kind: "move";
      readonly node: NodeRef;
      readonly target: NodeRef;
      readonly side: "before" | "after" | "inside";
    }
  /** A pattern without an id is given one. */
  | { readonly kind: "set-active"; readonly phase: NodeRef; readonly pattern: NodeRef; readonly active: boolean }
  /** Puts an expression at a cursor in a file's text, escaped for the attribute or the content that it is in. */
  | { readonly kind: "insert-expression"; readonly file: string; readonly at: Span; readonly expression: string }
  /** Replaces text in the rules, and declares those of the prefixes, given with their URIs, that have no `ns`. */
  | {
      readonly kind: "rewrite";
      readonly edits: readonly FileEdit[];
      readonly prefixes: Readonly<Record<string, string>>;
    }
  /** Adds a rule for the nodes like `node` of a message. A sum is of the nodes like `addend`. By default it joins every phase. */
  | {
      readonly kind: "new-rule";
      readonly node: NodeRef;
      readonly condition: Condition;
      readonly addend?: NodeRef;
      readonly phase?: string;
    }
  /** Turns Schematron 1.5 or 1.6 into ISO Schematron: this file, and the other files of the rules that it is part of. */
  | { readonly kind: "upgrade"; readonly file: string };

export type GestureResult =
  /** `select` is the node that was added or moved, in the text after the edits. */
  { readonly edits: readonly FileEdit[]; readonly select?: NodeRef } | { readonly refused: string };

/** What the Attributes form needs beyond the outline. */
export interface ItemDetails {
  /** An assertion's or a diagnostic's text, in which `{expression}` is a `value-of` and `{name()}` a `name`. */
  readonly messageText?: string;
  /** For an item of an abstract pattern: the `param` elements that fill in its expressions. */
  readonly parameters: readonly {
    readonly name: string;
    readonly value: string;
    readonly instance: string;
    readonly element: NodeRef;
  }[];
}

export interface ValidationRequest {
  readonly rules: string;
  readonly message: string;
  /** A phase's id or `#ALL`. By default, the schema's default phase. */
  readonly phase?: string;
  /** An XSD whose violations `svrl` adds to the report. `validate` leaves them to `validateXsd`. */
  readonly xsd?: string;
}

export type Validation =
  | {
      readonly status: "done";
      readonly valid: boolean;
      readonly findings: readonly Finding[];
      /** The contexts that could not be evaluated on some node, and so did not match it. */
      readonly warnings?: readonly Problem[];
      /** The phase that ran. */
      readonly phase: string;
      readonly rulesFired: number;
      readonly milliseconds: number;
    }
  | { readonly status: "broken-rules" | "broken-message"; readonly problems: readonly Problem[] }
  | { readonly status: "cancelled" };

export interface CalculatorRequest {
  readonly expression: string;
  /** Gives the prefixes, the variables, the functions and the XPath version. */
  readonly rules?: string;
  /** The selected item of the rules. Its rule gives more variables and, unless `node` is set, the context nodes. */
  readonly item?: NodeRef;
  readonly message?: string;
  /** The offset of the message's selected node. */
  readonly node?: number;
}

export interface ResultItem {
  /** `xs:decimal`, `element()` and so on. */
  readonly type: string;
  readonly text: string;
  /** For a node: a short path with the rules' prefixes. */
  readonly path?: string;
  /** For a node of the message: where it stands. */
  readonly place?: Place;
}

export type CalculatorResult =
  | {
      readonly status: "done";
      /** One for each context node, up to a limit. `items` is limited too; `count` is not. */
      readonly results: readonly {
        readonly context?: ResultItem;
        readonly items: readonly ResultItem[];
        readonly count: number;
      }[];
      readonly contextCount: number;
    }
  /** The span is within the expression. */
  | { readonly status: "error"; readonly code: string; readonly text: string; readonly span?: Span }
  | { readonly status: "cancelled" };

export interface FunctionHelp {
  readonly name: string;
  readonly category: "node" | "string" | "number" | "logic" | "date" | "sequence" | "map and array" | "other";
  /** `substring($text as xs:string?, $start as xs:double) as xs:string`, one for each number of arguments. */
  readonly signatures: readonly string[];
  readonly summary: string;
  readonly example: string;
  /** What the example gives. */
  readonly result?: string;
  /** Whether XPath 1.0 has it. */
  readonly xpath1: boolean;
}
