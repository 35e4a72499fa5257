/** Instructions that go through a sequence, or through a string. */
import { refuse } from "../../problem.js";
import type { XNode } from "../../tree/node.js";
import { type Frame, many } from "../../xpath/compile/code.js";
import { compatible, nativeOf } from "../../xpath/compile/operands.js";
import { compileRegex } from "../../xpath/regex/regex.js";
import { convert } from "../../xpath/values/matching.js";
import { type Instruction, NO_PARAMETERS, type Turn, forEachFocus, itself, stateOf, toCode } from "../instruction.js";
import type { InstructionCompiler, Site } from "../site.js";
import { childrenBut, childrenNamed, isXslt, required } from "../syntax.js";
import { boundValue, localCode, passedParameters } from "../variables.js";
import { selectOrBody } from "./content.js";
import { sorterOf } from "./sort.js";

function forEach(element: XNode, site: Site): Instruction {
  const { all } = site.required(element, "select");
  const sort = sorterOf(element, site);
  const { write } = site.body(childrenBut(element, "sort"));
  return {
    write: (item, frame, out) =>
      forEachFocus(sort(all(item, frame), item, frame, itself), frame, itself, (focus) => write(focus, frame, out)),
  };
}

function performSort(element: XNode, site: Site): Instruction {
  const { all } = toCode(selectOrBody(element, site, childrenBut(element, "sort", "fallback")));
  const sort = sorterOf(element, site);
  return { write: (item, frame, out) => out.sequence(sort(all(item, frame), item, frame, itself)) };
}

function analyzeString(element: XNode, site: Site): Instruction {
  const type = { item: { type: "atomic", name: "string" }, occurrence: "?" } as const;
  const select = site.required(element, "select");
  const role = "What xsl:analyze-string selects";
  const input = nativeOf(site.scopeAt(element).xpath1 ? compatible(select, type) : select, type, role);
  const regex = site.valueTemplate(required(element, "regex"));
  const flags = site.setting(element, "flags", "");
  const parts = ["matching-substring", "non-matching-substring"].map((local) => childrenNamed(element, local).at(0));
  if (parts.every((part) => !part)) {
    refuse(element.place, "XTSE1130", "xsl:analyze-string needs xsl:matching-substring or xsl:non-matching-substring.");
  }
  const [matching, other] = parts.map((part) => site.body(part?.children() ?? []));
  return {
    write(item, frame, out) {
      const text = (input(item, frame) as string | undefined) ?? "";
      const state = stateOf(frame);
      forEachFocus(
        compileRegex(regex(item, frame), flags(item, frame)).segments(text),
        frame,
        (segment) => segment.text,
        (focus, { match }) => {
          frame.locals[0] = state.with({ captured: match ?? [] });
          (match ? matching : other).write(focus, frame, out);
        },
      );
    },
  };
}

function iterate(element: XNode, site: Site): Instruction {
  const { all } = site.required(element, "select");
  let inner = site;
  const parameters = childrenNamed(element, "param").map((param) => {
    const [key, type, slot] = [site.key(required(param, "name")), site.type(param), site.reserve()];
    const initial = boundValue(param, inner, type).all;
    inner = inner.binding(key, localCode(many("item"), slot));
    return { key, type, slot, initial, role: `The value of $${param.attribute("name")}` };
  });
  const [completion] = childrenNamed(element, "on-completion").map((child) => selectOrBody(child, inner));
  const { write } = inner.body(childrenBut(element, "param", "on-completion"));
  return {
    write(item, frame, out) {
      const { locals } = frame;
      for (const { slot, initial } of parameters) locals[slot] = initial(item, frame);
      const turn: Turn = { next: NO_PARAMETERS, isLast: false };
      const state = stateOf(frame).with({ turn });
      forEachFocus(all(item, frame), frame, itself, (focus) => {
        locals[0] = state;
        turn.next = NO_PARAMETERS;
        write(focus, frame, out);
        for (const { key, type, slot, role } of parameters) {
          const next = turn.next.get(key);
          if (next) locals[slot] = type ? convert(next, type, role, "XTTE0590") : next;
        }
        return turn.isLast;
      });
      if (!turn.isLast) completion?.write(undefined, frame, out);
    },
  };
}

/** The turn of the `xsl:iterate` around an element. */
function turnAround(element: XNode): (frame: Frame) => Turn {
  let outer = element.parent;
  while (outer && ["if", "choose", "when", "otherwise", "try", "catch"].includes(outer.name.local))
    outer = outer.parent;
  if (!outer || !isXslt(outer, "iterate")) {
    refuse(element.place, "XTSE3120", `<${element.name.lexical}> must be the last thing that an xsl:iterate does.`);
  }
  return (frame) => stateOf(frame).turn as Turn;
}

function nextIteration(element: XNode, site: Site): Instruction {
  const turnOf = turnAround(element);
  const passed = passedParameters(element, site, false);
  return { write: (item, frame) => void (turnOf(frame).next = passed(item, frame)) };
}

function breakOut(element: XNode, site: Site): Instruction {
  const turnOf = turnAround(element);
  const { write } = selectOrBody(element, site);
  return {
    write(item, frame, out) {
      write(item, frame, out);
      turnOf(frame).isLast = true;
    },
  };
}

export const LOOPS: Readonly<Record<string, InstructionCompiler>> = {
  "for-each": forEach,
  "perform-sort": performSort,
  "analyze-string": analyzeString,
  iterate,
  "next-iteration": nextIteration,
  break: breakOut,
};
