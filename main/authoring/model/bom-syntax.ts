/** Declarations as a `.bom` file or a Java class has them, before their types are given a meaning, and their text. */

export interface DeclaredValue {
  readonly name: string;
  /** `static A`, `"a"`, or a number or a label on its own. */
  readonly form: "static" | "quoted" | "bare";
  /** What follows `=`. */
  readonly expression?: string;
}

export interface DeclaredDomain {
  readonly count?: { readonly least: number; readonly most: number | null; readonly itemType?: string };
  readonly values?: readonly DeclaredValue[];
  /** Such as `[0, 100]`. */
  readonly range?: string;
}

export interface Variable {
  /** With any type arguments and brackets. */
  readonly type: string;
  readonly name: string;
  readonly domain?: DeclaredDomain;
}

export interface AttributeHead extends Variable {
  readonly modifiers: readonly string[];
  /** The literal after `=`, as written. */
  readonly initial?: string;
}

export interface MethodHead {
  readonly modifiers: readonly string[];
  readonly returns?: string;
  /** An operator's is like `operator +`. */
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly throws: readonly string[];
  readonly domain?: DeclaredDomain;
}

export interface ClassHead {
  readonly modifiers: readonly string[];
  readonly kind: "class" | "interface";
  /** The full name. */
  readonly name: string;
  readonly extends: readonly string[];
  readonly implements: readonly string[];
  readonly domain?: DeclaredDomain;
}

export const MODIFIERS = new Set(
  "public protected private static final abstract native readonly writeonly transient volatile synchronized".split(" "),
);

export const IDENTIFIER = String.raw`[\p{L}\p{Nl}\p{Sc}_][\p{L}\p{Nl}\p{Sc}\p{Nd}\p{M}_]*`;
const WHOLE_IDENTIFIER = new RegExp(`^${IDENTIFIER}$`, "u");
export const isIdentifier = (name: string): boolean => WHOLE_IDENTIFIER.test(name);

export const simpleName = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

/** The package or the class that a class is in. */
export const outerName = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf(".")));

const LETTERS = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", f: "\f" }));
const ESCAPES = new Map([...LETTERS].map(([letter, character]) => [character, letter]));

/** Java's escapes, which leave only printable ASCII. `special` matches what else gets a backslash. */
export const escaped = (text: string, special: RegExp): string =>
  text
    .replaceAll("\\", "\\\\")
    .replace(special, "\\$&")
    .replace(
      /[^ -~]/g,
      (unit) => `\\${ESCAPES.get(unit) ?? `u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`}`,
    );

/** `malformed` is told the offset of a `\u` that lacks its digits. */
export const unescaped = (text: string, malformed: (offset: number) => never): string =>
  text.replace(/\\(u[\dA-Fa-f]{4}|[^]|$)/g, (_, code: string, offset: number) => {
    if (code === "u") malformed(offset);
    return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (LETTERS.get(code) ?? code);
  });

export const MALFORMED_ESCAPE = String.raw`\u needs four hexadecimal digits, as in \u00E9. For a backslash, write \\.`;

export const quoted = (text: string): string => `"${escaped(text, /"/g)}"`;

const words = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" ");

const nameText = (name: string): string => (isIdentifier(name) ? name : quoted(name));

const valueText = ({ name, form, expression }: DeclaredValue): string =>
  words(
    form === "static" && "static",
    form === "quoted" ? quoted(name) : name,
    expression !== undefined && `= ${quoted(expression)}`,
  );

export function domainText(domain: DeclaredDomain | undefined): string {
  if (!domain) return "";
  const { count, values, range } = domain;
  const parts = [
    count && words(`${count.least},${count.most ?? "*"}`, count.itemType && `class ${count.itemType}`),
    values && `{${values.map(valueText).join(", ")}}`,
    range,
  ].filter(Boolean);
  return `domain ${parts.length > 1 ? `(${parts.join(", ")})` : parts[0]}`;
}

const variableText = ({ type, name, domain }: Variable): string => words(type, nameText(name), domainText(domain));

const listed = (keyword: string, names: readonly string[]): string =>
  names.length > 0 ? `${keyword} ${names.join(", ")}` : "";

export const attributeText = ({ modifiers, type, name, initial, domain }: AttributeHead): string =>
  words(...modifiers, type, nameText(name), initial && `= ${initial}`, domainText(domain));

export const methodText = (head: MethodHead): string =>
  words(
    ...head.modifiers,
    head.returns,
    `${head.name}(${head.parameters.map(variableText).join(", ")})`,
    listed("throws", head.throws),
    domainText(head.domain),
  );

/** Without its domain, which stands in its body. */
export const classText = (head: ClassHead): string =>
  words(
    ...head.modifiers,
    head.kind,
    simpleName(head.name),
    listed("extends", head.extends),
    listed("implements", head.implements),
  );
