import { importDmn } from "../authoring/tables/dmn/import.js";
import { refuse, startOf } from "../engine/problem.js";
import { decode } from "../engine/tree/encoding.js";
import { counted } from "../reports/style.js";
import type { Importer } from "./import.js";

export const importDmnFile: Importer = (file, { model }, read) => {
  if (model !== undefined)
    refuse(startOf(file), "unknown-import", "A DMN file has its own names and types. Leave out --model.");
  const { text, tables, warnings } = importDmn(decode(read(file), file).text, file);
  return { text, summary: counted(tables.length, "table"), warnings };
};
