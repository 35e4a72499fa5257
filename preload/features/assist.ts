import type {
  AssistRequest,
  Hover,
  Mentions,
  Suggestions,
  SymbolRef,
  VariableRef,
} from "../../main/authoring/assist/protocol.js";
import type { CalculatorResult, GestureResult } from "../../main/authoring/protocol.js";

export interface AssistApi {
  /** A later call drops an earlier one, which then gives `null`. */
  complete(request: AssistRequest): Promise<Suggestions | null>;
  hover(request: AssistRequest): Promise<Hover | null>;
  /** Runs the rules' expressions, and gives up if they take long. */
  variableValue(rules: string, message: string | null, variable: VariableRef): Promise<CalculatorResult>;
  mentions(rules: string, place: SymbolRef, wanted: "definitions" | "all"): Promise<Mentions>;
  renameSymbol(rules: string, place: SymbolRef, name: string): Promise<GestureResult>;
  format(file: string): Promise<GestureResult>;
}

export const ASSIST_METHODS = [
  "complete",
  "hover",
  "variableValue",
  "mentions",
  "renameSymbol",
  "format",
] as const satisfies readonly (keyof AssistApi)[];
