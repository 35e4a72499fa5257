import { XPathError } from "../../../main/engine/xpath/error.js";
import { evaluate } from "../../../main/engine/xpath/evaluate.js";
import { stringValue } from "../../../main/engine/xpath/values/item.js";

/** The string values of an expression's items with a space between them, or the code of its error. */
export function outcome(expression: string) {
  try {
    return evaluate(expression).map(stringValue).join(" ");
  } catch (error) {
    if (error instanceof XPathError) return error.code;
    throw error;
  }
}
