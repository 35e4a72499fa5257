/** Sequence constructors, and the table of instructions. */
import { refuse, warningAt } from "../problem.js";
import type { XNode } from "../tree/node.js";
import { commaCode } from "../xpath/compile/operators.js";
import { type Instruction, fromCode } from "./instruction.js";
import { CONTROL } from "./instructions/control.js";
import { forEachGroup } from "./instructions/grouping.js";
import { INVOCATIONS } from "./instructions/invocations.js";
import { LOOPS } from "./instructions/loops.js";
import { CONSTRUCTORS, literalElement, literalText } from "./instructions/nodes.js";
import { number } from "./instructions/number.js";
import { type InstructionCompiler, type Site, failingCode } from "./site.js";
import { type Text, childrenNamed, flag, isXslt, listedNamespaces, required, significant, whereIs } from "./syntax.js";
import { bind, boundValue, parameterValue } from "./variables.js";

const INSTRUCTIONS = new Map<string, InstructionCompiler>(
  Object.entries({ ...CONTROL, ...LOOPS, ...CONSTRUCTORS, ...INVOCATIONS, "for-each-group": forEachGroup, number }),
);

export const isInstruction = (local: string): boolean => INSTRUCTIONS.has(local) || local === "variable";

/** The elements that mean something only in a certain parent. */
const PARTS = new Set(
  "when otherwise sort param with-param catch on-completion matching-substring non-matching-substring".split(" "),
);

export const compileBody = (nodes: readonly XNode[], site: Site): Instruction =>
  compileParts(
    significant(nodes).filter((part) => "value" in part || site.program.isUsed(part)),
    site,
  );

function compileParts(parts: readonly (XNode | Text)[], site: Site): Instruction {
  const instructions: Instruction[] = [];
  for (const [at, part] of parts.entries()) {
    if ("value" in part) instructions.push(literalText(part, site));
    else if (isXslt(part, "variable") || (isXslt(part, "param") && isXslt(part.parent ?? part, "template"))) {
      instructions.push(...compileBinding(part, site, (inner) => compileParts(parts.slice(at + 1), inner)));
      break;
    } else if (!isXslt(part, "fallback")) {
      instructions.push(site.attempt(part, () => compileElement(part, site), fromCode));
    }
  }
  return inTurn(instructions);
}

function compileBinding(element: XNode, site: Site, compileRest: (site: Site) => Instruction): Instruction[] {
  const compile = (): Instruction[] => {
    const key = site.key(required(element, "name"));
    const isParameter = element.name.local === "param";
    const value = site.attempt(
      element,
      () => (isParameter ? parameterValue : boundValue)(element, site),
      (failing) => failing,
    );
    const check: Instruction[] =
      isParameter && flag(element, "required") ? [{ write: (item, frame) => void value.all(item, frame) }] : [];
    return [...check, bind(key, value, site, compileRest)];
  };
  return site.attempt(element, compile, (failing) => [fromCode(failing), compileRest(site)]);
}

function compileElement(element: XNode, site: Site): Instruction {
  const { uri, local, lexical } = element.name;
  if (isXslt(element)) {
    const compile = INSTRUCTIONS.get(local);
    if (compile) return compile(element, site);
    if (PARTS.has(local)) refuse(element.place, "XTSE0010", `<${lexical}> cannot stand here.`);
  } else if (!listedNamespaces(element, "extension-element-prefixes").includes(uri))
    return literalElement(element, site);
  const fallbacks = childrenNamed(element, "fallback");
  if (fallbacks.length > 0) return inTurn(fallbacks.map((fallback) => site.body(fallback.children())));
  const text = `<${lexical}> on ${whereIs(element)} is not supported`;
  site.program.host.report(warningAt(element.place, "unsupported-xslt", `${text}. Whatever reaches it will fail.`));
  return fromCode(failingCode("XTDE1450", `${text}.`));
}

function inTurn(instructions: readonly Instruction[]): Instruction {
  if (instructions.length === 1) return instructions[0];
  const codes = instructions.map(({ code }) => code);
  const writers = instructions.map(({ write }) => write);
  return {
    code: codes.every((code) => code !== undefined) ? commaCode(codes) : undefined,
    write(item, frame, out) {
      for (const write of writers) write(item, frame, out);
    },
  };
}
