/** Named templates, template rules and modes. */
import { refuse } from "../problem.js";
import { Kind, XNode } from "../tree/node.js";
import { Frame } from "../xpath/compile/code.js";
import { fail } from "../xpath/error.js";
import { type Item, type Sequence, XArray, XFunction, describe, stringValue } from "../xpath/values/item.js";
import { type Declaration, Named } from "./declarations.js";
import { type State, type Writer, forEachFocus, fromCode, itself } from "./instruction.js";
import { type Pattern, isMatch } from "./matching.js";
import type { Output } from "./output.js";
import { type Program, Site } from "./site.js";
import { childrenBut, inheritedValues, required, tokensOf } from "./syntax.js";
import { typedResult } from "./variables.js";

export interface Template {
  readonly declaration: Declaration;
  write: Writer;
}

interface Rule {
  readonly template: Template;
  readonly alternative: Pattern[number];
  readonly priority: number;
  /** Without any, the rule is in every mode. */
  readonly modes: readonly string[] | undefined;
}

const ON_NO_MATCH = ["text-only-copy", "shallow-copy", "deep-copy", "shallow-skip", "deep-skip", "fail"];

/** The unnamed mode has the key "". */
export function modeKey(element: XNode, token: string, site: Site): string {
  const name = token === "#default" ? (inheritedValues(element, "default-mode").at(0)?.trim() ?? "#unnamed") : token;
  return name === "#unnamed" ? "" : site.key(element, name);
}

/** A call that is the last thing a template does. It is left in place of the template's state, for `invoke` to make. */
export class LastCall {
  constructor(
    readonly template: Template,
    readonly state: State,
  ) {}
}

const MOST_LAST_CALLS = 1_000_000;

/** The template keeps the caller's focus. */
export function invoke(template: Template, state: State, item: Item | undefined, caller: Frame, out: Output): void {
  let call: unknown = new LastCall(template, state);
  for (let calls = 0; call instanceof LastCall; calls++) {
    if (calls > MOST_LAST_CALLS)
      fail("XPDY0130", "Templates have called one another a million times in a row. Does the recursion end?");
    const frame = new Frame(caller.run, item, [call.state]);
    frame.position = caller.position;
    frame.size = caller.size;
    call.template.write(item, frame, out);
    call = frame.locals[0];
  }
}

export class Templates {
  private readonly all: Template[] = [];
  private readonly byName = new Named<Template>();
  private readonly onNoMatch = new Map<string, string>();
  /** The best first. A rule's rank is its index. */
  private readonly rules: Rule[] = [];

  declare(declaration: Declaration, site: Site): void {
    const { element } = declaration;
    const name = element.attributeNode("name");
    if (!name) required(element, "match");
    const template: Template = {
      declaration,
      write: () => fail("XTDE0640", "A template was called before the stylesheet had been compiled."),
    };
    this.all.push(template);
    if (name) this.byName.declare(site.key(name), template, "XTSE0660", site.program.host);
  }

  declareMode(element: XNode, site: Site): void {
    const attribute = element.attributeNode("on-no-match");
    if (!attribute) return;
    const action = attribute.stringValue.trim();
    if (!ON_NO_MATCH.includes(action)) {
      refuse(attribute.place, "XTSE0020", `on-no-match is one of ${ON_NO_MATCH.join(", ")}.`);
    }
    this.onNoMatch.set(modeKey(element, element.attribute("name") ?? "#unnamed", site), action);
  }

  named(key: string): Template | undefined {
    return this.byName.get(key);
  }

  compile(program: Program): void {
    for (const template of this.all) {
      const { element } = template.declaration;
      const site = new Site(program);
      const rules = site.attempt(
        element,
        () => rulesOf(template, site),
        () => [],
      );
      this.rules.push(...rules);
      const body = site.body(childrenBut(element, "context-item"));
      const type = site.type(element);
      template.write = (type ? fromCode(typedResult(body, type, "The template's result", "XTTE0505")) : body).write;
    }
    const precedenceOf = ({ template }: Rule): number => template.declaration.precedence;
    this.rules.reverse().sort((a, b) => precedenceOf(b) - precedenceOf(a) || b.priority - a.priority);
  }

  apply(items: Sequence, state: State, frame: Frame, out: Output): void {
    forEachFocus(items, frame, itself, (item) => this.applyAfter(-1, false, item, state, frame, out));
  }

  /** Applies the best rule that ranks below `rank`, or else the mode's built-in rule. */
  applyAfter(rank: number, onlyImports: boolean, item: Item, state: State, frame: Frame, out: Output): void {
    const { rules } = this;
    const importer = onlyImports ? rules[rank].template.declaration : undefined;
    for (let at = rank + 1; at < rules.length; at++) {
      const { template, alternative, modes } = rules[at];
      const { precedence } = template.declaration;
      if (importer && (precedence >= importer.precedence || precedence < importer.importsFrom)) continue;
      if ((modes && !modes.includes(state.mode)) || !isMatch(alternative, item, frame)) continue;
      return invoke(template, state.with({ rank: at }), item, frame, out);
    }
    this.applyBuiltIn(item, state, frame, out);
  }

  private applyBuiltIn(item: Item, state: State, frame: Frame, out: Output): void {
    const action = this.onNoMatch.get(state.mode) ?? "text-only-copy";
    const descend = (items: Sequence): void => this.apply(items, state, frame, out);
    if (action === "fail") fail("XTDE0555", `No template matches ${describe([item])}.`);
    const isParent = item instanceof XNode && item.kind <= Kind.Element;
    if (action === "deep-copy" || (action === "shallow-copy" && !isParent)) {
      if (item instanceof XNode) out.copy(item);
      else out.item(item);
    } else if (isParent) {
      const inside = (): void => {
        if (action !== "text-only-copy") descend(item.attributes());
        descend(item.children());
      };
      if (action === "shallow-copy") out.shallowCopy(item, true, inside);
      else if (action !== "deep-skip" || item.kind === Kind.Document) inside();
    } else if (item instanceof XArray) descend(item.members.flat());
    else if (
      action === "text-only-copy" &&
      (item instanceof XNode ? item.kind <= Kind.Text : !(item instanceof XFunction))
    ) {
      out.text(stringValue(item));
    }
  }
}

function rulesOf(template: Template, site: Site): Rule[] {
  const { element } = template.declaration;
  const match = element.attributeNode("match");
  if (!match) return [];
  const tokens = tokensOf(element.attribute("mode") ?? "#default");
  const modes = tokens.includes("#all") ? undefined : tokens.map((token) => modeKey(element, token, site));
  const priority = element.attributeNode("priority");
  if (priority && !/^\s*[+-]?(?:\d+\.?\d*|\.\d+)\s*$/.test(priority.stringValue)) {
    refuse(priority.place, "XTSE0530", `A priority is a number, not "${priority.stringValue}".`);
  }
  return site.pattern(match).map((alternative) => ({
    template,
    alternative,
    modes,
    priority: priority ? Number(priority.stringValue) : alternative.priority,
  }));
}
