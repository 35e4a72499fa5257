/** What an instruction compiles to, and what it can see while it runs. */
import { type Code, type Evaluator, type Frame, Uses, many, sequenceCode } from "../xpath/compile/code.js";
import { EMPTY, type Item, type Sequence } from "../xpath/values/item.js";
import { Output, Wanted } from "./output.js";

export type Writer = (item: Item | undefined, frame: Frame, out: Output) => void;

export interface Instruction {
  readonly write: Writer;
  /** Set if the result can be had as an expression's is, which is faster. */
  readonly code?: Code;
}

/** What an instruction may depend on, for all that its caller knows. */
export const ANY_USE = Uses.Focus | Uses.Run | Uses.Frame | Uses.Effect | Uses.Scope;

export function fromCode(code: Code): Instruction {
  const { all } = code;
  return { code, write: (item, frame, out) => out.sequence(all(item, frame)) };
}

export function toCode({ code, write }: Instruction, wanted = Wanted.Items): Code {
  return (
    code ??
    sequenceCode(many("item"), ANY_USE, (item, frame) => {
      const out = new Output(wanted);
      write(item, frame, out);
      return out.items;
    })
  );
}

export type Parameters = ReadonlyMap<string, Sequence>;
export const NO_PARAMETERS: Parameters = new Map();

/** How one turn of an `xsl:iterate` ended. */
export interface Turn {
  next: Parameters;
  isLast: boolean;
}

/** The part of the dynamic context that XSLT adds. It is never changed, and is the first of a frame's locals. */
export class State {
  mode = "";
  /** The rank of the current template rule. */
  rank: number | undefined = undefined;
  parameters = NO_PARAMETERS;
  tunnel = NO_PARAMETERS;
  group: Sequence | undefined = undefined;
  groupingKey: Sequence | undefined = undefined;
  captured: readonly (string | undefined)[] = EMPTY;
  turn: Turn | undefined = undefined;

  with(changes: Partial<Omit<State, "with">>): State {
    return Object.assign(new State(), this, changes);
  }
}

export const INITIAL_STATE = new State();

/** A frame of Schematron's has no state. */
export const stateOf = ({ locals }: Frame): State => (locals[0] instanceof State ? locals[0] : INITIAL_STATE);

/** Calls `visit` for each member with the focus on it, until `visit` gives true. `visit` may replace the state. */
export function forEachFocus<T>(
  members: readonly T[],
  frame: Frame,
  focusOf: (member: T) => Item,
  visit: (item: Item, member: T) => boolean | void,
): void {
  const { position, size, current, locals } = frame;
  const state = locals[0];
  try {
    for (let at = 0; at < members.length; at++) {
      frame.position = at + 1;
      frame.size = members.length;
      if (visit((frame.current = focusOf(members[at])), members[at])) return;
    }
  } finally {
    frame.position = position;
    frame.size = size;
    frame.current = current;
    locals[0] = state;
  }
}

export const itself = (item: Item): Item => item;

export const always =
  <T>(value: T): Evaluator<T> =>
  () =>
    value;
