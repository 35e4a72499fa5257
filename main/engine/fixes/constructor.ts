/** The content of a change command: an XSLT sequence constructor that may also hold Schematron's and SQF's elements. */
import { type Problem, refuse } from "../problem.js";
import { baseOf } from "../schematron/assemble.js";
import type { Compilation } from "../schematron/compile.js";
import { type Parameters, expressionOf } from "../schematron/expression.js";
import type { Program } from "../schematron/program.js";
import { roleOf } from "../schematron/vocabulary.js";
import { XNode } from "../tree/node.js";
import { parseXml } from "../tree/parse-xml.js";
import { resolveHref } from "../uri.js";
import type { Code, Evaluator } from "../xpath/compile/code.js";
import { text1 } from "../xpath/compile/operands.js";
import { atomize, stringValue } from "../xpath/values/item.js";
import { compileBody } from "../xslt/body.js";
import { gatherDeclarations } from "../xslt/declarations.js";
import type { XsltHost } from "../xslt/host.js";
import { type Instruction, fromCode } from "../xslt/instruction.js";
import { type Program as XsltProgram, Site } from "../xslt/site.js";
import { isXslt, required } from "../xslt/syntax.js";
import { Templates } from "../xslt/templates.js";
import { isUsed } from "../xslt/use-when.js";
import { bind, boundValue, converted } from "../xslt/variables.js";
import { isSqf } from "./catalogue.js";

export const isVariable = (node: XNode): boolean => roleOf(node) === "let" || isXslt(node, "variable");

/** Any other element of Schematron's namespace is a literal one. */
const isComputed = (node: XNode): boolean => ["value-of", "name"].includes(roleOf(node) ?? "");

/** The rules' own templates, in which a node that none of them matches is copied, as SQF demands. They are only declared. */
export function templatesFor({ files }: Compilation, { environment, schema }: Program): XsltProgram {
  const host: XsltHost = {
    scopeAt: (element) => environment.scopeAt(element, environment.globals),
    load(href) {
      const uri = resolveHref(href.stringValue, baseOf(href));
      return files.find(({ root }) => root?.tree.baseUri === uri)?.root?.elements()[0];
    },
    // Their problems were reported with the rules'.
    report: () => undefined,
  };
  const templates = new Templates();
  const program = { host, templates, isUsed: (element: XNode) => isUsed(element, host), body: compileBody };
  const site = new Site(program);
  templates.declareMode(parseXml('<mode on-no-match="shallow-copy"/>', "").elements()[0], site);
  for (const declaration of gatherDeclarations(schema.declarations, host, program.isUsed)) {
    const { element } = declaration;
    const declare = (): void => {
      if (isXslt(element, "template")) templates.declare(declaration, site);
      else if (isXslt(element, "mode")) templates.declareMode(element, site);
    };
    site.attempt(element, declare, () => undefined);
  }
  return program;
}

/** Compiles what a fix holds, for one use of it. */
export class Constructors {
  readonly program: XsltProgram;

  constructor(
    base: XsltProgram,
    /** Those of the abstract pattern that uses the fix. */
    readonly parameters: Parameters | undefined,
    readonly report: (problem: Problem) => void,
  ) {
    this.program = { ...base, host: { ...base.host, report }, body: (nodes, site) => this.body(nodes, site) };
  }

  expression(element: XNode, local: string, site: Site): Code | undefined {
    const attribute = element.attributeNode(local);
    return attribute && this.compile(attribute, site);
  }

  template(element: XNode, local: string, site: Site): Evaluator<string> | undefined {
    const attribute = element.attributeNode(local);
    return attribute && site.valueTemplate(attribute, expressionOf(attribute, this.parameters).text);
  }

  /** Of a `let`, an `xsl:variable` or an `sqf:with-param`. */
  valueOf(variable: XNode, site: Site): Code {
    const type = site.type(variable);
    const code = this.expression(variable, roleOf(variable) === "let" ? "value" : "select", site);
    if (!code) return boundValue(variable, site, type);
    return type ? converted(code, type, `The value of $${variable.attribute("name")}`, "XTTE0570") : code;
  }

  private compile(attribute: XNode, site: Site): Code {
    return site.expression(attribute, expressionOf(attribute, this.parameters).text);
  }

  private body(nodes: readonly XNode[], site: Site): Instruction {
    const at = nodes.findIndex((node) => isVariable(node) || isSqf(node) || isComputed(node));
    if (at < 0) return compileBody(nodes, site);
    const element = nodes[at];
    const rest = (inner: Site): Instruction => this.body(nodes.slice(at + 1), inner);
    const compile = (): Instruction[] =>
      isVariable(element)
        ? [bind(site.key(required(element, "name")), this.valueOf(element, site), site, rest)]
        : [this.instruction(element, site), rest(site)];
    const parts = [
      compileBody(nodes.slice(0, at), site),
      ...site.attempt(element, compile, (code) => [fromCode(code)]),
    ];
    return { write: (item, frame, out) => parts.forEach(({ write }) => write(item, frame, out)) };
  }

  private instruction(element: XNode, site: Site): Instruction {
    const role = roleOf(element);
    if (isSqf(element, "copy-of", "keep"))
      return fromCode(this.expression(element, "select", site) ?? site.expression(element, "node()"));
    if (role === "value-of") {
      const { all, first } = this.compile(required(element, "select"), site);
      if (site.scopeAt(element).xpath1) return { write: (item, frame, out) => out.text(text1(first(item, frame))) };
      return { write: (item, frame, out) => out.text(atomize(all(item, frame)).map(stringValue).join(" ")) };
    }
    if (role === "name") {
      const path = this.expression(element, "path", site);
      return {
        write(item, frame, out) {
          const found = path ? path.first(item, frame) : item;
          out.text(found instanceof XNode && !path ? found.name.lexical : stringValue(found ?? ""));
        },
      };
    }
    return refuse(element.place, "invalid-fix", `<${element.name.lexical}> cannot stand in a fix's content.`);
  }
}
