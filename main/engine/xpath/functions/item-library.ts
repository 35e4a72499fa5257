import { arrayFunctions } from "./arrays.js";
import type { BuiltIn } from "./define.js";
import { diagnosticFunctions } from "./diagnostics.js";
import { equalityFunctions } from "./equality.js";
import { higherOrderFunctions } from "./higher-order.js";
import { idFunctions } from "./ids.js";
import { jsonFunctions } from "./json.js";
import { mapFunctions } from "./maps.js";
import { nodeFunctions } from "./nodes.js";
import { regexFunctions } from "./regex.js";
import { resourceFunctions } from "./resources.js";
import { sequenceFunctions } from "./sequences.js";
import { stringSearchFunctions } from "./string-search.js";
import { stringFunctions } from "./strings.js";
import { uriFunctions } from "./uris.js";
import { xmlFunctions } from "./xml.js";

/** The functions on strings, nodes, sequences, maps, arrays and functions, and on JSON and XML as text. */
export const itemFunctions: readonly BuiltIn[] = [
  ...stringFunctions,
  ...stringSearchFunctions,
  ...regexFunctions,
  ...uriFunctions,
  ...nodeFunctions,
  ...idFunctions,
  ...sequenceFunctions,
  ...equalityFunctions,
  ...diagnosticFunctions,
  ...resourceFunctions,
  ...higherOrderFunctions,
  ...mapFunctions,
  ...arrayFunctions,
  ...jsonFunctions,
  ...xmlFunctions,
];
