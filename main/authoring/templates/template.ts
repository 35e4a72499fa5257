/** A template says how the fields of the forms look. docs/templates.md has its format. */
import type { Problem } from "../../engine/problem.js";

export const FIELD_TYPES = ["string", "array", "static", "date", "range"] as const;

export interface TemplateOption {
  readonly label: string;
  readonly value: string;
}

export interface TemplateField {
  /** Such as `assert.flag`. */
  readonly key: string;
  readonly label?: string;
  readonly description?: string;
  readonly hint?: string;
  /** Without one, the field keeps its usual control. */
  readonly type?: (typeof FIELD_TYPES)[number];
  /** Each value comes once. */
  readonly options: readonly TemplateOption[];
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  /** For a field that Schematron does not have: the element and the local name of the attribute that stores it. */
  readonly foreign?: { readonly role: string; readonly local: string };
}

export interface Template {
  readonly file: string;
  /** The file's name, by which a document remembers it. */
  readonly name: string;
  readonly title: string;
  /** A BCP 47 tag. */
  readonly language?: string;
  /** Without those that have a problem. */
  readonly fields: readonly TemplateField[];
  readonly problems: readonly Problem[];
}
