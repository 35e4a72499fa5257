/** Reads an expression from left to right without running it, following its paths and the variables that it binds. */
import { type Token, tokenize } from "./tokens.js";

/** The nodes that a part of an expression leads to. Predicates are left out. */
export type Route =
  | { readonly type: "context" | "root" | "unknown" }
  /** `focus` matters to an abstract pattern's parameter, which is evaluated where it is used. */
  | { readonly type: "variable"; readonly name: string; readonly focus: Route }
  | { readonly type: "step"; readonly base: Route; readonly axis: string; readonly test: string }
  | { readonly type: "union"; readonly routes: readonly Route[] };

/** A variable that the expression itself binds. */
export interface Local {
  readonly token: Token;
  readonly route: Route;
}

/** A `for`, `let`, `some`, `every` or `then`, or the parameters of an inline function. */
interface Clause {
  readonly locals: Local[];
  /** The variable whose value is being read, and which is not in scope yet. */
  pending?: Token;
  part: "name" | "value" | "body";
}

/** What stands inside one pair of brackets. */
interface Level {
  readonly focus: Route;
  readonly clauses: Clause[];
  readonly alternatives: Route[];
  /** What the brackets give, if that is not their content. */
  readonly result?: Route;
  readonly isSignature?: boolean;
  /** The operand that has just ended. */
  operand?: Route;
  /** What the next step starts from, after a slash. */
  base?: Route;
  axis?: string;
  expectsType?: boolean;
}

const UNKNOWN: Route = { type: "unknown" };
const BINDERS = new Set(["for", "let", "some", "every"]);
const KIND_TEST = /^(?:node|text|comment|element|attribute|processing-instruction|document-node)$/;
/** The functions that give some of the nodes that they are given. */
export const SELECTING = /^(?:fn:)?(?:head|tail|reverse|subsequence|remove|sort|exactly-one|zero-or-one|one-or-more)$/;

const step = (base: Route, axis: string, test = "node()"): Route => ({ type: "step", base, axis, test });

export class Reading {
  readonly tokens: readonly Token[];
  /** For each mention of a variable that the expression binds, the token that binds it. */
  readonly binders = new Map<Token, Token>();
  private readonly levels: Level[] = [{ focus: { type: "context" }, clauses: [], alternatives: [] }];
  /** The parameters of the inline function whose body comes next. */
  private parameters: Local[] = [];
  private readonly code: readonly Token[];
  private at = 0;

  constructor(expression: string) {
    this.tokens = tokenize(expression);
    this.code = this.tokens.filter(({ kind }) => kind !== "comment");
    while (this.at < this.code.length) this.read(this.code[this.at++]);
  }

  /** What can come after the text. */
  get expects(): "nothing" | "operator" | "type" | "step" | "operand" {
    const { operand, base, axis, expectsType, clauses, isSignature } = this.level;
    if (this.tokens.at(-1)?.open) return "nothing";
    if (expectsType) return "type";
    if (operand) return "operator";
    if (isSignature || clauses.at(-1)?.part === "name") return "nothing";
    return base || axis ? "step" : "operand";
  }

  /** Where a step after the text would start, and its axis if that has been written. */
  get next(): { readonly base: Route; readonly axis: string | undefined } {
    const { base, focus, axis } = this.level;
    return { base: base ?? focus, axis };
  }

  /** The variables in scope after the text, the innermost first. */
  get locals(): Local[] {
    return this.levels.flatMap(({ clauses }) => clauses.flatMap(({ locals }) => locals)).reverse();
  }

  /** Where the whole expression leads. */
  get route(): Route {
    return contentOf(this.levels[0]);
  }

  private get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  private accept(text: string): boolean {
    const found = this.code[this.at]?.text === text && this.code[this.at].kind === "symbol";
    if (found) this.at++;
    return found;
  }

  private read(token: Token): void {
    const { kind, text } = token;
    if (kind === "variable") this.variable(token);
    else if (kind === "string" || kind === "number") this.operand(UNKNOWN);
    else if (kind === "symbol") this.symbol(text);
    else if (this.level.expectsType) this.type();
    else if (this.level.operand) this.operator(text);
    else this.name(text);
  }

  private operand(route: Route | undefined): void {
    Object.assign(this.level, { operand: route, base: undefined, axis: undefined, expectsType: false });
  }

  private open(focus: Route, more: Partial<Level> = {}): void {
    this.levels.push({ focus, clauses: [], alternatives: [], ...more });
  }

  private variable(token: Token): void {
    const { level } = this;
    const clause = level.clauses.at(-1);
    if (level.isSignature) this.parameters.push({ token, route: UNKNOWN });
    else if (clause?.part === "name") Object.assign(clause, { pending: token, part: "value" });
    else {
      const local = this.locals.find((each) => each.token.text === token.text);
      if (local) this.binders.set(token, local.token);
      return this.operand(local?.route ?? { type: "variable", name: token.text, focus: this.next.base });
    }
    this.binders.set(token, token);
    this.operand(UNKNOWN);
  }

  private type(): void {
    if (this.accept("(")) while (this.at < this.code.length && !this.accept(")")) this.at++;
    ["?", "*", "+"].some((occurrence) => this.accept(occurrence));
    this.operand(UNKNOWN);
  }

  private name(text: string): void {
    const { base, axis = "child" } = this.next;
    const following = this.code.at(this.at);
    if (this.accept("::")) this.level.axis = text;
    else if (BINDERS.has(text) && (following?.kind === "variable" || following?.text === "$")) {
      this.level.clauses.push({ locals: [], part: "name" });
    } else if (!this.accept("(")) this.operand(step(base, axis, text));
    else if (KIND_TEST.test(text)) this.open(base, { result: step(base, axis, `${text}()`) });
    else if (text === "current" || text === "root") {
      this.open(base, { result: { type: text === "root" ? text : "context" } });
    } else this.open(base, { result: SELECTING.test(text) ? undefined : UNKNOWN, isSignature: text === "function" });
  }

  private symbol(text: string): void {
    const { level } = this;
    const { operand } = level;
    const { base } = this.next;
    if (text === "@") level.axis = "attribute";
    else if (text === ".") this.operand(base);
    else if (text === "..") this.operand(step(base, "parent"));
    else if (text === "*" && !operand) this.operand(step(base, level.axis ?? "child", text));
    else if (text === "/" || text === "//" || text === "!") {
      const start = operand ?? { type: "root" };
      this.operand(undefined);
      level.base = text === "//" ? step(start, "descendant-or-self") : start;
    } else if (text === "[") this.open(operand ?? base, { result: operand ?? UNKNOWN });
    else if (text === "(") this.open(base, { result: operand && UNKNOWN });
    else if (text === "{") {
      // The parameters lie under a clause that no comma ends.
      this.open(base, { result: UNKNOWN, clauses: [{ locals: this.parameters.splice(0), part: "value" }] });
    } else if (")]}".includes(text)) {
      if (this.levels.length > 1) this.levels.pop();
      this.operand(level.result ?? contentOf(level));
    } else this.operator(text);
  }

  private operator(text: string): void {
    const { level } = this;
    const { clauses, alternatives } = level;
    const route = level.operand ?? level.base ?? UNKNOWN;
    // The first word of a pair such as `cast as` leaves the second to be read as an operator too.
    if (/^(?:instance|treat|cast|castable)$/.test(text)) return;
    this.operand(undefined);
    level.expectsType = text === "as" || text === "of";
    if (text === "then") clauses.push({ locals: [], part: "value" });
    if (text === "|" || text === "union") alternatives.push(route);
    if (!/^(?:,|return|satisfies|else)$/.test(text)) return;
    while (clauses.at(-1)?.part === "body") clauses.pop();
    const clause = clauses.at(-1);
    if (clause?.pending) {
      clause.locals.push({
        token: clause.pending,
        route: { type: "union", routes: [...alternatives.splice(0), route] },
      });
      Object.assign(clause, { pending: undefined, part: text === "," ? "name" : "body" });
    } else {
      alternatives.push(route);
      if (text === "else") clauses.pop();
    }
  }
}

const contentOf = ({ alternatives, operand, base }: Level): Route => ({
  type: "union",
  routes: [...alternatives, operand ?? base ?? UNKNOWN],
});
