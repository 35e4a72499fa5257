/** Instructions that call templates. */
import { refuse } from "../../problem.js";
import { XNode } from "../../tree/node.js";
import type { Evaluator } from "../../xpath/compile/code.js";
import { fail } from "../../xpath/error.js";
import type { Sequence } from "../../xpath/values/item.js";
import { type Instruction, type State, itself, stateOf } from "../instruction.js";
import type { InstructionCompiler, Site } from "../site.js";
import { isXslt, required } from "../syntax.js";
import { endedBy } from "../tail-calls.js";
import { LastCall, invoke, modeKey } from "../templates.js";
import { passedParameters } from "../variables.js";
import { sorterOf } from "./sort.js";

/** The state in which the called template starts. */
function calleeState(element: XNode, site: Site, mode?: string): Evaluator<State> {
  const [parameters, tunnel] = [false, true].map((isTunnel) => passedParameters(element, site, isTunnel));
  return (item, frame) => {
    const state = stateOf(frame);
    return state.with({ mode: mode ?? state.mode, parameters: parameters(item, frame), tunnel: tunnel(item, frame) });
  };
}

function callTemplate(element: XNode, site: Site): Instruction {
  const name = required(element, "name");
  const template =
    site.program.templates.named(site.key(name)) ??
    refuse(name.place, "XTSE0650", `There is no template with the name "${name.stringValue}".`);
  const state = calleeState(element, site);
  const owner = endedBy(element);
  if (owner && isXslt(owner, "template") && !owner.attributeNode("as")) {
    return { write: (item, frame) => void (frame.locals[0] = new LastCall(template, state(item, frame))) };
  }
  return { write: (item, frame, out) => invoke(template, state(item, frame), item, frame, out) };
}

const children: Evaluator<Sequence> = (item) =>
  item instanceof XNode ? item.children() : fail("XTTE0510", 'Without "select", xsl:apply-templates needs a node.');

function applyTemplates(element: XNode, site: Site): Instruction {
  const select = site.optional(element, "select")?.all ?? children;
  const mode = element.attribute("mode")?.trim() ?? "#default";
  const state = calleeState(element, site, mode === "#current" ? undefined : modeKey(element, mode, site));
  const sort = sorterOf(element, site);
  const { templates } = site.program;
  return {
    write: (item, frame, out) =>
      templates.apply(sort(select(item, frame), item, frame, itself), state(item, frame), frame, out),
  };
}

function nextMatch(element: XNode, site: Site): Instruction {
  const calleeStateOf = calleeState(element, site);
  const { templates } = site.program;
  const onlyImports = element.name.local === "apply-imports";
  return {
    write(item, frame, out) {
      const state = calleeStateOf(item, frame);
      if (state.rank === undefined || item === undefined) {
        fail("XTDE0560", `<${element.name.lexical}> works only in a template that was chosen by its pattern.`);
      }
      templates.applyAfter(state.rank, onlyImports, item, state, frame, out);
    },
  };
}

export const INVOCATIONS: Readonly<Record<string, InstructionCompiler>> = {
  "call-template": callTemplate,
  "apply-templates": applyTemplates,
  "next-match": nextMatch,
  "apply-imports": nextMatch,
};
