import { refuse, startOf } from "../problem.js";
import { didYouMean } from "../spelling.js";
import { XNode } from "../tree/node.js";
import { type Code, Frame } from "../xpath/compile/code.js";
import { asXPathError } from "../xpath/compile/compile.js";
import type { Item } from "../xpath/values/item.js";
import { type Expression, placeOf } from "./expression.js";
import type { CompiledPhase, Program } from "./program.js";
import type { ValidationRun } from "./validation-run.js";

/** Resolves `#DEFAULT`, and refuses a name that is neither a phase's id, nor `#ALL`, nor `#ANY`. */
export function phaseName({ schema }: Program, wanted = "#DEFAULT"): string {
  const name = wanted === "#DEFAULT" ? (schema.defaultPhase ?? "#ALL") : wanted;
  const ids = [...schema.phases.map(({ id }) => id), "#ALL"];
  if (name === "#ANY" || ids.includes(name)) return name;
  const text = `There is no phase "${name}".${didYouMean(name, ids)} The phases are ${ids.join(", ")}.`;
  return refuse(startOf(schema.element.place.file), "unknown-phase", text);
}

function evaluate<T>(
  expression: Expression | undefined,
  run: ValidationRun,
  work: (item: Item | undefined, frame: Frame) => T,
): T {
  try {
    return work(run.message, new Frame(run, run.message));
  } catch (thrown) {
    const error = asXPathError(thrown);
    return refuse(expression ? placeOf(expression) : startOf(""), error.code, error.message);
  }
}

/** No phase means all patterns. `#ANY` takes the first phase whose `when` holds. */
export function choosePhase(
  program: Program,
  wanted: string | undefined,
  run: ValidationRun,
): CompiledPhase | undefined {
  const name = phaseName(program, wanted);
  const holds = ({ phase, when }: CompiledPhase): boolean => when !== undefined && evaluate(phase.when, run, when.test);
  return program.phases.find((compiled) => (name === "#ANY" ? holds(compiled) : compiled.phase.id === name));
}

/** Marks, by index, the nodes of the message that lie within the phase's `from`. */
export function nodesWithin({ phase }: CompiledPhase, from: Code, message: XNode, run: ValidationRun): Uint8Array {
  const { tree } = message;
  const within = new Uint8Array(tree.size);
  for (const node of evaluate(phase.from, run, from.all)) {
    if (node instanceof XNode && node.tree === tree) within.fill(1, node.index, tree.afters[node.index]);
  }
  return within;
}
