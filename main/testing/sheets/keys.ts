/** Turns the text of a key cell into the steps of a path. */
import { didYouMean } from "../../engine/spelling.js";
import { Written } from "../formats/own-shape.js";
import { CellFault } from "./sheet.js";
import type { Step } from "./value.js";

export const SHORTHANDS_FILE = "json_pointer_enumerations.json";
const LARGEST_INDEX = 9999;

/** The path that each name stands for. It is called only if a key needs it, and gives nothing if there is no file. */
export type Shorthands = () => ReadonlyMap<string, string> | undefined;

/** Throws a `ProblemError` if the text is not an object of paths. */
export function readShorthands(text: string, file: string): Map<string, string> {
  const table = Written.read(file, text);
  if (!table.isObject) table.refuse('This must be an object of paths, such as {"zones": "buildings[0]/zones"}.');
  return new Map(
    table.parts.map((entry) => [
      entry.key,
      entry.string ?? entry.refuse(`"${entry.key}" must be a path, such as "buildings[0]/zones".`),
    ]),
  );
}

function stepOf(key: string, source = ""): Step {
  const [, name, digits] = /^([^[\]]+?)\s*(?:\[\s*(\d+)\s*\])?$/.exec(key.trim()) ?? [];
  if (name === undefined)
    throw new CellFault(`"${key}"${source} is not a key. Write a name, or a name and an index such as zones[0].`);
  if (digits === undefined) return { name };
  if (Number(digits) > LARGEST_INDEX) throw new CellFault(`The index in "${key}"${source} is above ${LARGEST_INDEX}.`);
  return { name, index: Number(digits) };
}

/** Throws a `CellFault` if the key is malformed, or its shorthand is unknown. */
export function stepsOf(key: string, shorthands: Shorthands): Step[] {
  const short = /^JSON_PATH\s*:(.*)$/is.exec(key)?.[1];
  if (short === undefined) return [stepOf(key)];
  const { name, index } = stepOf(short);
  const paths = shorthands();
  if (!paths) throw new CellFault(`JSON_PATH needs the file ${SHORTHANDS_FILE} beside the spreadsheet.`);
  const path = paths.get(name);
  if (path === undefined) throw new CellFault(`${SHORTHANDS_FILE} has no "${name}".${didYouMean(name, paths.keys())}`);
  const steps = path
    .replace(/^\//, "")
    .split("/")
    .map((step) => stepOf(step, `, in the path that ${SHORTHANDS_FILE} gives for "${name}",`));
  return index === undefined ? steps : steps.with(-1, { name: steps[steps.length - 1].name, index });
}
