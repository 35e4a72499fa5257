import { isNCName } from "../../tree/names.js";
import { Kind } from "../../tree/node.js";
import { fail } from "../error.js";
import type { ItemTypeSyntax, NodeTest, Occurrence, TypeSyntax, WrittenName } from "./ast.js";
import type { Lexer } from "./lexer.js";

export const KIND_TESTS: ReadonlyMap<string, Kind | undefined> = new Map([
  ["node", undefined],
  ["document-node", Kind.Document],
  ["element", Kind.Element],
  ["schema-element", Kind.Element],
  ["attribute", Kind.Attribute],
  ["schema-attribute", Kind.Attribute],
  ["text", Kind.Text],
  ["comment", Kind.Comment],
  ["processing-instruction", Kind.Instruction],
  ["namespace-node", Kind.Namespace],
]);

export const atKindTest = (lexer: Lexer): boolean =>
  lexer.token.kind === "name" && KIND_TESTS.has(lexer.token.text) && lexer.is("(", lexer.peek());

export function parseKindTest(lexer: Lexer): NodeTest {
  const keyword = lexer.take().text;
  const kind = KIND_TESTS.get(keyword);
  lexer.expect("(");
  let test: NodeTest = { type: "node", kind };
  if (keyword.startsWith("schema-")) test = { ...test, name: lexer.name("a name"), needsSchema: true };
  else if (lexer.accept(")")) return test;
  else if (kind === Kind.Instruction) test = { ...test, name: parseTarget(lexer) };
  else if (kind === Kind.Document) {
    if (!lexer.is("element") && !lexer.is("schema-element")) lexer.expected("element(…)");
    test = { ...test, content: parseKindTest(lexer) };
  } else if (kind === Kind.Element || kind === Kind.Attribute) {
    const name = lexer.accept("*") ? undefined : lexer.name('a name or "*"');
    const annotation = lexer.accept(",") ? lexer.name("a type") : undefined;
    if (annotation && kind === Kind.Element) lexer.accept("?");
    test = { ...test, name, annotation };
  }
  lexer.expect(")");
  return test;
}

function parseTarget(lexer: Lexer): WrittenName {
  const { kind, text, from, to } = lexer.token;
  const local = text.trim();
  if (kind === "string" && !isNCName(local)) fail("XPTY0004", `"${text}" cannot name an instruction.`, { from, to });
  if (!isNCName(local)) lexer.expected("a name without a prefix");
  lexer.take();
  return { prefix: "", uri: "", local, from, to };
}

export function parseType(lexer: Lexer): TypeSyntax {
  if (lexer.is("empty-sequence") && lexer.is("(", lexer.peek())) {
    lexer.take();
    lexer.take();
    lexer.expect(")");
    return { occurrence: "" };
  }
  const item = parseItemType(lexer);
  const occurrence = (["?", "*", "+"] as const).find((mark): mark is Exclude<Occurrence, ""> => lexer.accept(mark));
  return { item, occurrence: occurrence ?? "" };
}

function parseItemType(lexer: Lexer): ItemTypeSyntax {
  const closed = <T>(value: T): T => {
    lexer.expect(")");
    return value;
  };
  if (atKindTest(lexer)) return parseKindTest(lexer);
  if (lexer.accept("(")) return closed(parseItemType(lexer));
  const type = (["item", "function", "map", "array"] as const).find((keyword) => lexer.is(keyword));
  if (!type || !lexer.is("(", lexer.peek())) return { type: "atomic", name: lexer.name("a type, such as xs:string") };
  lexer.take();
  lexer.take();
  if (type === "item" || lexer.accept("*")) return closed({ type });
  if (type === "array") return closed({ type, member: parseType(lexer) });
  if (type === "map") {
    const key = lexer.name("the type of the keys");
    lexer.expect(",");
    return closed({ type, key, value: parseType(lexer) });
  }
  const parameters = lexer.list(")", () => parseType(lexer));
  lexer.expect("as");
  return { type, parameters, result: parseType(lexer) };
}
