import type { Span } from "../../main/authoring/protocol.js";

export const TOKEN_TYPES = [
  "comment",
  "string",
  "number",
  "variable",
  "attribute",
  "function",
  "keyword",
  "operator",
  "name",
] as const;

export interface Token extends Span {
  readonly type: (typeof TOKEN_TYPES)[number];
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.\-]*`;
const QNAME = `${NAME}(?::(?:${NAME}|\\*))?`;

const lexer = (escaped: boolean): RegExp =>
  new RegExp(
    [
      String.raw`(?<comment>\(:.*?(?::\)|$))`,
      `(?<string>"[^"]*"?|'[^']*'?${escaped ? "|&quot;.*?(?:&quot;|$)|&apos;.*?(?:&apos;|$)" : ""})`,
      String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+\-]?\d+)?)`,
      String.raw`(?<variable>\$(?:${QNAME})?)`,
      String.raw`(?<attribute>@(?:${QNAME}|\*)?)`,
      String.raw`(?<name>${QNAME}|\.\.?)`,
      String.raw`(?<operator>${escaped ? "&#?\\w+;|" : ""}::|:=|\S)`,
    ].join("|"),
    "gsu",
  );

const PLAIN = lexer(false);
const ESCAPED = lexer(true);

const INFIX = new Set(
  `and or div idiv mod eq ne lt le gt ge is to union intersect except in return satisfies then else
   instance of treat cast castable as`.split(/\s+/),
);
const BINDERS = new Set(["for", "let", "some", "every"]);

/** XPath reserves no word: `div` is an operator only after an operand, and `for` only before a variable. */
function classify(word: string, afterOperand: boolean, previous: string, rest: string): Token["type"] {
  if (afterOperand ? INFIX.has(word) : /^(instance of|(treat|cast|castable) as)$/.test(`${previous} ${word}`)) {
    return "keyword";
  }
  if (rest.startsWith("::") || (BINDERS.has(word) && rest.startsWith("$"))) return "keyword";
  if (rest.startsWith("(") && !rest.startsWith("(:")) return word === "if" ? "keyword" : "function";
  return "name";
}

function scan(text: string, escaped: boolean): { tokens: Token[]; afterOperand: boolean } {
  const tokens: Token[] = [];
  let afterOperand = false;
  let previous = "";
  for (const { 0: word, index: from, groups = {} } of text.matchAll(escaped ? ESCAPED : PLAIN)) {
    const to = from + word.length;
    let type = TOKEN_TYPES.find((each) => groups[each] !== undefined) ?? "operator";
    if (type === "name") type = classify(word, afterOperand, previous, text.slice(to, to + 20).trimStart());
    else if (word === "*" && !afterOperand) type = "name";
    tokens.push({ from, to, type });
    if (type === "comment") continue;
    afterOperand = type === "operator" ? ")]}".includes(word) : type !== "keyword";
    previous = word;
  }
  return { tokens, afterOperand };
}

/** Splits an expression, however unfinished, for colouring. `escaped` is for the raw text of an XML attribute. */
export const xpathTokens = (text: string, escaped = false): Token[] => scan(text, escaped).tokens;

/** Whether a whole path could come next, as it can at the start and after an operator. */
export const expectsOperand = (text: string): boolean => !scan(text, false).afterOperand && !/(\/|::)\s*$/.test(text);
