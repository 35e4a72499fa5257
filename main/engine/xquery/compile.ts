/** XQuery 3.1, which fontoxpath evaluates over our trees. */
import type * as Package from "fontoxpath";
import { mindGrowth } from "../guard.js";
import { XNode } from "../tree/node.js";
import { type Code, Uses, many, sequenceCode, usesOf } from "../xpath/compile/code.js";
import { asXPathError } from "../xpath/compile/compile.js";
import type { Scope } from "../xpath/compile/scope.js";
import { type Span, XPathError, fail } from "../xpath/error.js";
import { nameKey } from "../xpath/namespaces.js";
import { type DomNode, FACADE, FACTORY, WRITER, toDom } from "./dom.js";
import { watchedText } from "./growth.js";
import { BRIDGE, BRIDGE_MODULE, type Packed, pack, unpack } from "./transport.js";

type Fontoxpath = typeof Package;

const bridged = new WeakSet<object>();

/** What a query can ask of its caller. */
interface Host {
  /** The value of a variable, by its number. */
  value(at: number): Packed;
  /** Hears of one more item. */
  grow(): true;
}

const HOST = `${BRIDGE}:host`;
/** An item of fontoxpath's takes about as much memory as so many of ours. */
const ITEM_WEIGHT = 16;

/** fontoxpath keeps its functions and modules for the whole process. */
function bridge(fontoxpath: Fontoxpath): void {
  if (bridged.has(fontoxpath.evaluateXPath)) return;
  bridged.add(fontoxpath.evaluateXPath);
  const [value, grow] = ["value", "grow"].map((localName) => ({ namespaceURI: HOST, localName }));
  fontoxpath.registerCustomXPathFunction(value, ["xs:integer"], "item()", ({ currentContext }, at: number) =>
    (currentContext as Host).value(at),
  );
  fontoxpath.registerCustomXPathFunction(grow, [], "xs:boolean", ({ currentContext }) =>
    (currentContext as Host).grow(),
  );
  fontoxpath.registerXQueryModule(BRIDGE_MODULE);
  fontoxpath.finalizeModuleRegistration();
}

function withVariable(inner: string, name: string, at: number): string {
  // The "for" puts the call off until the variable is read.
  const value = `(for $_.at in ${at} return Q{${BRIDGE}}unpack(Q{${HOST}}value($_.at)))`;
  if (!name.includes(":")) return `let $${name} := ${value} return (${inner})`;
  // fontoxpath cannot bind a name that has a prefix.
  const renamed = inner.replace(VARIABLE, (whole, other) => (other === name ? `$_.${at}` : whole));
  return withVariable(renamed, `_.${at}`, at);
}

/** Throws an `XPathError`, with its span, for a static error. The text may start with a prolog. */
export function compileXQuery(text: string, scope: Scope, fontoxpath: Fontoxpath): Code {
  bridge(fontoxpath);
  const { evaluateXPath } = fontoxpath;
  const options: Package.Options = {
    language: evaluateXPath.XQUERY_3_1_LANGUAGE,
    namespaceResolver: (prefix) => scope.namespaces.get(prefix) ?? null,
    moduleImports: { "_.bridge": BRIDGE },
    nodesFactory: FACTORY,
    documentWriter: WRITER,
  };
  const run = (query: string, context: unknown, more?: Package.Options): unknown[] =>
    evaluateXPath(query, context, FACADE, null, evaluateXPath.ALL_RESULTS_TYPE, { ...options, ...more });
  const parse = (query: string, debug = false): DomNode =>
    fontoxpath.parseScript(query, { ...options, annotateAst: false, debug }, FACTORY, WRITER) as unknown as DomNode;
  const syntaxError = (query: string): XPathError | undefined => errorOf(() => parse(query), text);

  const malformed = syntaxError(text);
  if (malformed) throw malformed;
  const ends = [...text.matchAll(/;/g)].map(({ index }) => index + 1);
  const prologEnd = ends.findLast((end) => !syntaxError(`${text.slice(0, end)} ()`)) ?? 0;
  const [prolog, body] = [text.slice(0, prologEnd), text.slice(prologEnd)];

  // The free variables are those that fontoxpath misses when it checks the body.
  const variables = new Map<string, Code>();
  const around = (inner: string): string => [...variables.keys()].reduce(withVariable, inner);
  for (;;) {
    const error = errorOf(() => run(`${prolog} if (1) then () else (${around(body)})`, null), text);
    if (!error) break;
    if (error.code !== "XPST0008") throw error;
    variables.set(...missingVariable(error, text, scope, variables));
  }

  // fontoxpath counts its offsets after it has normalized the line ends.
  const [head, tail] = [prolog, body].map((part) => part.replace(/\r\n?/g, "\n"));
  const watched = watchedText(head + tail, parse(head + tail, true), `Q{${HOST}}grow()`);
  const query = watched(0, head.length) + around(`Q{${BRIDGE}}pack((${watched(head.length, Infinity)}))`);
  const codes = [...variables.values()];
  return sequenceCode(
    many("item"),
    usesOf(...codes) | Uses.Item | Uses.Run | Uses.Effect | Uses.Scope,
    (item, frame) => {
      if (item !== undefined && !(item instanceof XNode)) fail("XPTY0020", "XQuery's context item must be a node.");
      // fontoxpath would turn the host's error into one of its own.
      let failure: unknown;
      const noted = <T>(work: () => T): T => {
        try {
          return work();
        } catch (error) {
          throw (failure = error);
        }
      };
      const currentContext: Host = {
        value: (at) => noted(() => pack(codes[at].all(item, frame))),
        grow: () => noted(() => mindGrowth(ITEM_WEIGHT)) ?? true,
      };
      const logger = { trace: (message: string): void => frame.run.trace?.(message) };
      try {
        return unpack(run(query, item ? toDom(item) : null, { currentContext, logger })[0] as Packed);
      } catch (error) {
        throw failure ?? translated(error);
      }
    },
  );
}

function missingVariable(
  error: XPathError,
  text: string,
  scope: Scope,
  known: ReadonlyMap<string, Code>,
): [name: string, code: Code] {
  const missing = /variable (\S+) is not in scope/.exec(error.message)?.[1];
  let span: Span | undefined;
  for (const { 0: whole, 1: name, 2: prefix, 3: local, index } of text.matchAll(VARIABLE)) {
    if (local !== missing || known.has(name)) continue;
    span ??= { from: index, to: index + whole.length };
    const uri = prefix === undefined ? "" : scope.namespaces.get(prefix);
    const code = uri === undefined ? undefined : scope.variable?.(nameKey(uri, local));
    if (code) return [name, code];
  }
  if (!span) throw error;
  return fail(error.code, `There is no variable ${text.slice(span.from, span.to)}. Declare it with a let.`, span);
}

const VARIABLE = /\$\s*((?:([\p{L}_][\p{L}\p{N}_.-]*):)?([\p{L}_][\p{L}\p{N}_.-]*))/gu;

function errorOf(attempt: () => unknown, text: string): XPathError | undefined {
  try {
    attempt();
    return undefined;
  } catch (thrown) {
    const error = translated(thrown);
    const offset = (thrown as { position?: { start: { offset: number } } }).position?.start.offset;
    const from = Math.max(0, Math.min(offset ?? 0, text.length - 1));
    error.span = { from, to: offset === undefined ? text.length : Math.min(from + 1, text.length) };
    return error;
  }
}

/** fontoxpath puts an error's code into its message, in a syntax error after a listing of the query. */
function translated(error: unknown): XPathError {
  if (error instanceof XPathError || error instanceof RangeError) return asXPathError(error);
  const message = error instanceof Error ? error.message : String(error);
  const missing = /^No selector counterpart for: (\w+)|^Not implemented: (.*?)(?: is not implemented yet)?\.?$/.exec(
    message,
  );
  if (missing) return new XPathError("FOER0000", `fontoxpath, which runs XQuery, lacks ${missing[1] ?? missing[2]}.`);
  const [, code = "FOER0000", text = message] = /^(?:Error: )?([A-Z]{4}\d{4})[:,]? *(.*)/m.exec(message) ?? [];
  return new XPathError(code, text);
}
