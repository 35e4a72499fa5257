/** The XSLT that a rule file embeds or includes: its functions, keys, templates and variables. */
import { refuse, warningAt } from "../problem.js";
import type { XNode } from "../tree/node.js";
import { type Code, Frame, Uses } from "../xpath/compile/code.js";
import type { Callable, Scope } from "../xpath/compile/scope.js";
import type { DecimalFormat } from "../xpath/context.js";
import { FN } from "../xpath/namespaces.js";
import { Accumulator, accumulatorFunction } from "./accumulators.js";
import { checkAttributes } from "./attributes.js";
import { compileBody } from "./body.js";
import { type Declaration, Named, gatherDeclarations } from "./declarations.js";
import { functionKey, libraryFunction } from "./functions.js";
import type { KeyAttributes, XsltHost } from "./host.js";
import { INITIAL_STATE, toCode } from "./instruction.js";
import { Key, type KeyDefinition, keyFunction } from "./keys.js";
import { type Program, Site } from "./site.js";
import { childrenNamed, flag, isXslt, required, significant, whereIs } from "./syntax.js";
import { Templates } from "./templates.js";
import { isUsed } from "./use-when.js";
import { UserFunction } from "./user-function.js";
import { boundValue, heldCode, heldValue } from "./variables.js";

/** These say how a result is written, and rules write none. */
const WITHOUT_EFFECT = new Set(["output", "character-map", "preserve-space"]);

const isGlobal = ({ element }: Declaration): boolean => isXslt(element, "variable") || isXslt(element, "param");

export class Stylesheet {
  /** The top-level `xsl:variable` and `xsl:param` elements, but for those that a higher import precedence hides. */
  readonly globals: readonly XNode[];
  /** The declarations that came through an `xsl:import`, and so give way to the rules' own. */
  readonly imported: ReadonlySet<XNode>;
  private readonly declarations: readonly Declaration[];
  private readonly program: Program;
  private readonly formats = new Map<string, DecimalFormat>();
  readonly decimalFormats: ReadonlyMap<string, DecimalFormat> = this.formats;
  private readonly functions = new Named<UserFunction>();
  private readonly keys = new Map<string, Key>();
  private readonly accumulators = new Named<Accumulator>();
  private isDeclared = false;

  /** Of the host, this uses only `load` and `report`. */
  constructor(
    declarations: readonly XNode[],
    private readonly keyAttributes: readonly KeyAttributes[],
    host: XsltHost,
  ) {
    this.program = { host, templates: new Templates(), isUsed: (element) => isUsed(element, host), body: compileBody };
    this.declarations = gatherDeclarations(declarations, host, this.program.isUsed);
    this.imported = new Set(this.declarations.flatMap(({ element, isImported }) => (isImported ? [element] : [])));
    const globals = this.declarations.filter(isGlobal);
    const highest = new Map(globals.map(({ element, precedence }) => [element.attribute("name"), precedence]));
    this.globals = globals
      .filter(({ element, precedence }) => highest.get(element.attribute("name")) === precedence)
      .map(({ element }) => element);
  }

  callable(uri: string, local: string, arity: number): Callable | undefined {
    this.declareAll();
    if (uri === FN && local === "key" && (arity === 2 || arity === 3)) return keyFunction(this.keys, arity);
    if (uri === FN && arity === 1 && (local === "accumulator-before" || local === "accumulator-after")) {
      return accumulatorFunction(this.accumulators, local === "accumulator-before" ? "before" : "after");
    }
    const key = functionKey(uri, local, arity);
    return this.functions.get(key) ?? libraryFunction(key);
  }

  /** Compiles every function, key and template, and reports their static problems. Call it once, before any run. */
  compile(): void {
    this.declareAll();
    for (const { element } of this.declarations) {
      if (!this.globals.includes(element)) checkAttributes(element, this.program.host);
    }
    for (const declared of this.functions.values()) declared.compileBody();
    for (const key of this.keys.values()) key.compile(this.program);
    for (const accumulator of this.accumulators.values()) accumulator.compile(this.program);
    this.program.templates.compile(this.program);
  }

  /** A sequence constructor outside any function or template. */
  content(nodes: readonly XNode[], scope: Scope): Code {
    return inOwnFrame(toCode(this.siteFor(nodes, scope).body(nodes)));
  }

  /** The value of an `xsl:variable`, or the default of an `xsl:param`. */
  valueOf(variable: XNode, scope: Scope): Code {
    const site = this.siteFor([variable], scope);
    const compile = (): Code => boundValue(variable, site);
    return inOwnFrame(site.attempt(variable, compile, (failing) => failing));
  }

  private siteFor(nodes: readonly XNode[], scope: Scope): Site {
    for (const node of nodes) checkAttributes(node, this.program.host);
    this.declareAll();
    return new Site(this.program, (key) => scope.variable?.(key));
  }

  /** Names need the host's prefixes, which it may be unable to give while this is being constructed. */
  private declareAll(): void {
    if (this.isDeclared) return;
    this.isDeclared = true;
    const site = new Site(this.program);
    const attempt = (node: XNode, declare: () => void): void => site.attempt(node, declare, () => undefined);
    for (const declaration of this.declarations) attempt(declaration.element, () => this.declare(declaration, site));
    for (const { name, match, use } of this.keyAttributes) {
      attempt(name, () => this.declareKey(name, { match, use, isComposite: false }, site));
    }
  }

  private declare(declaration: Declaration, site: Site): void {
    const { element } = declaration;
    const { host, templates } = this.program;
    switch (element.name.local) {
      case "function": {
        const name = required(element, "name");
        const { uri, local } = site.name(name);
        if (uri === "") refuse(name.place, "XTSE0740", `A function's name needs a prefix, as in "f:${local}".`);
        const key = functionKey(uri, local, childrenNamed(element, "param").length);
        return this.functions.declare(key, new UserFunction(declaration, this.program), "XTSE0770", host);
      }
      case "key": {
        const hasContent = significant(element.children()).length > 0;
        const use = element.attributeNode("use") ?? (hasContent ? element : required(element, "use"));
        const definition = { match: required(element, "match"), use, isComposite: flag(element, "composite") };
        return this.declareKey(required(element, "name"), definition, site);
      }
      case "accumulator":
        return this.accumulators.declare(
          site.key(required(element, "name")),
          new Accumulator(declaration),
          "XTSE3350",
          host,
        );
      case "template":
        return templates.declare(declaration, site);
      case "mode":
        return templates.declareMode(element, site);
      case "decimal-format":
        return this.declareFormat(element, site);
      default:
        if (isGlobal(declaration) || WITHOUT_EFFECT.has(element.name.local)) return;
        host.report(
          warningAt(
            element.place,
            "unsupported-xslt",
            `<${element.name.lexical}> on ${whereIs(element)} is not supported, and is left out.`,
          ),
        );
    }
  }

  private declareKey(name: XNode, definition: KeyDefinition, site: Site): void {
    const id = site.key(name);
    const key = this.keys.get(id) ?? new Key(name.stringValue);
    key.definitions.push(definition);
    this.keys.set(id, key);
  }

  private declareFormat(element: XNode, site: Site): void {
    const name = element.attributeNode("name");
    const key = name ? site.key(name) : "";
    const properties = element.attributes().filter((attribute) => attribute !== name && attribute.name.uri === "");
    const format = Object.fromEntries(properties.map((property) => [property.name.local, property.stringValue]));
    this.formats.set(key, { ...this.formats.get(key), ...format });
  }
}

function inOwnFrame(code: Code): Code {
  if (code.constant) return code;
  const evaluate = heldValue(code);
  const uses = code.uses | (code.uses & Uses.Frame ? Uses.Item : Uses.Nothing);
  return heldCode(code, uses, (item, outer) => {
    const frame = new Frame(outer.run, item, [INITIAL_STATE]);
    frame.position = outer.position;
    frame.size = outer.size;
    return evaluate(item, frame);
  });
}
