/** Reads the catalog of the W3C's QT3 test suite into plain data, which can be sent to another process. */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseMessage } from "../../main/engine/tree/message.js";
import type { XNode } from "../../main/engine/tree/node.js";

/** An element of the catalog. */
export interface Entry {
  readonly name: string;
  /** `file` is an absolute path. */
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly namespaces: Readonly<Record<string, string>>;
  readonly text: string;
  readonly children: readonly Entry[];
}

export interface TestCase {
  readonly set: string;
  readonly name: string;
  readonly baseUri: string;
  readonly test: Entry;
  readonly environment: readonly Entry[];
  readonly result: Entry;
  readonly xpath1: boolean;
  /** Why it cannot be run, if it cannot. */
  readonly obstacle: string | undefined;
}

const FEATURES = ["higherOrderFunctions", "namespace-axis", "infoset-dtd", "xpath-1.0-compatibility"];

/** By the type of a dependency, the values that the engine satisfies. */
const SATISFIED: Readonly<Partial<Record<string, RegExp>>> = {
  spec: /^XP(?:31|(?:20|30|31)\+)$/,
  feature: new RegExp(`^(?:${FEATURES.join("|")}|serialization|non_unicode_codepoint_collation|simple-uca-fallback)$`),
  "xml-version": /^1\.0(?::5\+)?$/,
  "xsd-version": /^1\.1$/,
  language: /^en$/,
  "default-language": /^en$/,
  "unicode-normalization-form": /^NFK?[CD]$/,
};

function entryOf(element: XNode, folder: string): Entry {
  const attributes = Object.fromEntries(element.attributes().map((node) => [node.name.local, node.stringValue]));
  if (attributes.file) attributes.file = resolve(folder, attributes.file);
  const children = element.elements().map((child) => entryOf(child, folder));
  const namespaces = element.name.local === "decimal-format" ? Object.fromEntries(element.namespaces()) : {};
  return { name: element.name.local, attributes, namespaces, children, text: children[0] ? "" : element.stringValue };
}

const read = (file: string): Entry => entryOf(parseMessage(readFileSync(file), file).elements()[0], dirname(file));

const named = ({ children }: Entry, name: string): Entry[] => children.filter((child) => child.name === name);

export const textOf = ({ attributes: { file }, text }: Entry): string => (file ? readFileSync(file, "utf8") : text);

function unmet({ attributes: { type = "", value = "", satisfied } }: Entry): string[] {
  const holds = value.split(/\s+/).some((token) => SATISFIED[type]?.test(token));
  return holds === (satisfied !== "false") ? [] : [`needs ${type} ${holds ? "other than " : ""}${value}`];
}

function casesOf(file: string, set: string, shared: readonly Entry[]): TestCase[] {
  const root = read(file);
  const environments = [...named(root, "environment"), ...shared];
  return named(root, "test-case").map((testCase) => {
    const own = named(testCase, "environment").at(0);
    const ref = own?.attributes.ref;
    const environment = ref ? environments.find(({ attributes }) => attributes.name === ref) : own;
    const dependencies = [...named(root, "dependency"), ...named(testCase, "dependency")];
    const obstacles = dependencies.flatMap(unmet);
    if (ref && !environment) obstacles.push(`needs the missing environment ${ref}`);
    for (const { attributes } of environment ? named(environment, "source") : []) {
      const { file: source = "" } = attributes;
      if (!existsSync(source)) obstacles.push(`its source ${basename(source)} is not in the folder`);
    }
    return {
      set,
      name: testCase.attributes.name ?? "",
      baseUri: pathToFileURL(file).href,
      test: named(testCase, "test")[0],
      environment: environment?.children ?? [],
      result: named(testCase, "result")[0].children[0],
      xpath1: dependencies.some(
        ({ attributes }) => attributes.value === "xpath-1.0-compatibility" && attributes.satisfied !== "false",
      ),
      obstacle: obstacles[0],
    };
  });
}

export function readCatalog(folder: string, wanted: (set: string) => boolean): TestCase[] {
  const catalog = read(join(folder, "catalog.xml"));
  return named(catalog, "test-set").flatMap(({ attributes: { name = "", file = "" } }) =>
    wanted(name) ? casesOf(file, name, named(catalog, "environment")) : [],
  );
}
