/** The JSON that cells are written into. It keeps the order of keys and every digit of a number. */
import { CellFault } from "./sheet.js";

export interface Step {
  readonly name: string;
  readonly index?: number;
}

export interface Leaf {
  readonly json: string;
  /** The row that it came from, counted from 0. */
  readonly row: number;
  readonly isFromTemplate: boolean;
}

export type Members = Map<string, Value>;
export type Value = Leaf | Members | Value[];

const NUMBER = /^([+-]?)(0|[1-9]\d*|(?=\.))(\.\d+)?([eE][+-]?\d+)?$/;

/** The JSON for a numeric text. One with a leading zero, such as a postcode, is not numeric. */
export function numberIn(text: string): string | undefined {
  const match = NUMBER.exec(text.trim());
  if (!match || !Number.isFinite(Number(text))) return undefined;
  const [, sign, whole, fraction = "", exponent = ""] = match;
  return `${sign === "-" ? sign : ""}${whole || 0}${fraction}${exponent}`;
}

export const jsonOfCell = (text: string): string =>
  /^\s*(?:true|false)\s*$/i.test(text) ? text.trim().toLowerCase() : (numberIn(text) ?? JSON.stringify(text));

const isLeaf = (value: Value): value is Leaf => "json" in value;

function clash(name: string, found: Value, wanted: string): never {
  const kind = isLeaf(found) ? `a value from row ${found.row + 1}` : Array.isArray(found) ? "an array" : "an object";
  throw new CellFault(`"${name}" is already ${kind}, so it cannot be ${wanted}. Mend the keys of one of the rows.`);
}

function child(members: Members, name: string, fresh: Value): Value {
  if (!members.has(name)) members.set(name, fresh);
  return members.get(name) ?? fresh;
}

function arrayAt(members: Members, name: string): Value[] {
  const found = child(members, name, []);
  return Array.isArray(found) ? found : clash(name, found, "an array");
}

/** Makes the object at a path if it is not there, and pads arrays with empty objects. */
export function objectAt(root: Members, path: readonly Step[]): Members {
  return path.reduce((members, { name, index }) => {
    let found: Value;
    if (index === undefined) found = child(members, name, new Map());
    else {
      const items = arrayAt(members, name);
      while (items.length <= index) items.push(new Map());
      found = items[index];
    }
    return found instanceof Map ? found : clash(index === undefined ? name : `${name}[${index}]`, found, "an object");
  }, root);
}

/**
 * Gives the leaf that it replaces. An index on the last step appends, unless it names an item of the template that a
 * transformation overrides. Throws a `CellFault` if the path disagrees with what is there.
 */
export function put(root: Members, path: readonly Step[], leaf: Leaf): Leaf | undefined {
  const members = objectAt(root, path.slice(0, -1));
  const { name, index } = path[path.length - 1];
  if (index === undefined) {
    const old = members.get(name);
    if (old && !isLeaf(old)) clash(name, old, "a value");
    members.set(name, leaf);
    return old;
  }
  const items = arrayAt(members, name);
  const old = items.at(index);
  const overrides = old && isLeaf(old) && old.isFromTemplate && !leaf.isFromTemplate;
  items[overrides ? index : items.length] = leaf;
  return overrides ? old : undefined;
}

export function serialize(value: Value, indent = ""): string {
  if (isLeaf(value)) return value.json;
  const inner = `${indent}  `;
  const lines = Array.isArray(value)
    ? value.map((item) => inner + serialize(item, inner))
    : Array.from(value, ([key, item]) => `${inner}${JSON.stringify(key)}: ${serialize(item, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return lines.length === 0 ? open + close : `${open}\n${lines.join(",\n")}\n${indent}${close}`;
}
