/** Random expressions, from a grammar whose rules are lists of templates. */
import fc from "fast-check";

/** In a template, `<rule>` stands for a rule. The first template of each rule must lead to no recursion. */
export function expressions(grammar, start, depth = 5) {
  const made = new Map();
  const expand = (template, left) =>
    fc
      .tuple(...template.split(/<([a-z]+)>/).map((part, at) => (at % 2 ? rule(part, left - 1) : fc.constant(part))))
      .map((parts) => parts.join(""));
  function rule(name, left) {
    const key = `${name} ${left}`;
    if (!made.has(key)) {
      const templates = grammar[name].filter((template, at) => left > 0 || at === 0 || !/<[a-z]+>/.test(template));
      made.set(key, fc.oneof(...templates.map((template) => expand(template, left))));
    }
    return made.get(key);
  }
  return rule(start, depth + 1);
}

/** The rules of both, with the templates of both. */
export const extend = (base, more) =>
  Object.fromEntries(
    Object.keys({ ...base, ...more }).map((name) => [name, [...(base[name] ?? []), ...(more[name] ?? [])]]),
  );

/** What means the same in XPath 1.0 and 3.1. */
export const COMMON = {
  any: ["<nodes>", "<boolean>", "<number>", "<string>"],
  axis: [
    "",
    "descendant::",
    "descendant-or-self::",
    "ancestor::",
    "ancestor-or-self::",
    "parent::",
    "self::",
    "following-sibling::",
    "preceding-sibling::",
  ],
  test: ["a", "b", "c", "*", "*"],
  step: ["<axis><test>", "<test>", "<axis><test>[<predicate>]", "<test>[<predicate>][<predicate>]"],
  leaf: ["@x", "@y", "text()", "comment()", "node()"],
  elements: [
    "<step>",
    "//<step>",
    ".//<step>",
    "/*/<step>",
    "<elements>/<step>",
    "<elements>//<step>",
    "(<elements>)[<predicate>]",
    "(<elements> | <elements>)",
  ],
  nodes: ["<elements>", "<leaf>", "<elements>/<leaf>", "//<leaf>", "(<nodes> | <nodes>)"],
  node: ["(<nodes>)[1]", ".", "(<nodes>)[last()]"],
  predicate: [
    "<digit>",
    "last()",
    "last() - 1",
    "position() <comparison> <digit>",
    "<boolean>",
    "<boolean>",
    "<nodes>",
    "@x = <literal>",
  ],
  comparison: ["=", "!=", "<", "<=", ">", ">="],
  digit: ["1", "2", "3"],
  literal: ["'1'", "'2'", "'12'", "'a'", "''"],
  boolean: [
    "boolean(<nodes>)",
    "not(<boolean>)",
    "(<boolean> and <boolean>)",
    "(<boolean> or <boolean>)",
    "(<nodes> = <nodes>)",
    "(<nodes> != <string>)",
    "(<nodes> = <literal>)",
    "(<string> = <nodes>)",
    "(<number> <comparison> <number>)",
    "contains(<string>, <string>)",
    "starts-with(<string>, <string>)",
  ],
  number: [
    "<digit>",
    "count(<nodes>)",
    "string-length(<string>)",
    "(<number> + <number>)",
    "(<number> - <number>)",
    "(<number> * <digit>)",
    "(<number> mod <digit>)",
    "floor(<number> div 2)",
  ],
  string: [
    "<literal>",
    "string(<node>)",
    "local-name((<elements>)[1])",
    "concat(<string>, <string>)",
    "normalize-space(<string>)",
    "substring(<string>, <digit>)",
    "substring(<string>, <digit>, <digit>)",
    "substring-before(<string>, <string>)",
    "substring-after(<string>, <string>)",
    "translate(<string>, '12a', 'b2')",
  ],
};

export const XPATH_1 = extend(COMMON, {
  nodes: ["<nodes>/.."],
  boolean: [
    "(<nodes> <comparison> <number>)",
    "(<boolean> = <string>)",
    "(<string> <comparison> <number>)",
    "(//@x <comparison> //@y)",
  ],
  number: ["number(<nodes>/@x)", "sum(<elements>/@x)", "(@y + <digit>)", "round(<number> div 4)"],
  string: ["string(<nodes>)", "name(<elements>)", "concat(<nodes>, <boolean>)"],
});

export const XPATH_3 = extend(COMMON, {
  any: ["<strings>", "<numbers>"],
  axis: ["following::", "preceding::"],
  elements: [
    "(<elements> intersect <elements>)",
    "(<elements> except <elements>)",
    "<elements>/(<step> | <step>)",
    "outermost(<elements>)/self::*",
    "(if (<boolean>) then <elements> else <elements>)",
  ],
  strings: [
    "<nodes>/string()",
    "(<string>, <strings>)",
    "(<nodes> ! name())",
    "tokenize(<string>, '[1 ]')",
    "distinct-values(<strings>)",
    "reverse(<strings>)",
    "(for $n in <nodes> return concat($n, <string>))",
    "(<strings>)[<digit>]",
    "remove(<strings>, <digit>)",
  ],
  numbers: [
    "(1 to <digit>)",
    "(<number>, <numbers>)",
    "index-of(<strings>, <string>)",
    "string-to-codepoints(<string>)",
    "subsequence(<numbers>, <digit>)",
    "(<numbers>)[. <comparison> <digit>]",
    "for-each(<numbers>, function($n) { $n * 2 })",
    "array { <numbers> }?*",
    "(<elements> ! position())",
  ],
  boolean: [
    "exists(<nodes>)",
    "empty(<strings>)",
    "(some $n in <nodes> satisfies $n = <string>)",
    "(every $n in <elements> satisfies $n/<step>)",
    "(<strings> = <strings>)",
    "(<numbers> <comparison> <numbers>)",
    "(<nodes>/normalize-space() = <literal>)",
    "(<nodes> = tokenize('1 3 4 5 6 7 8 9 10 11 12 13 a', ' '))",
    "(<string> lt <string>)",
    "boolean(<node> is <node>)",
    "deep-equal(<strings>, <strings>)",
    "matches(<string>, '^[0-9]+$')",
  ],
  number: [
    "sum(<numbers>)",
    "count(<strings>)",
    "(function($m) { let $v := $m return $v * $v })(<number>)",
    "fold-left((<digit>, <numbers>), 0, function($a, $b) { $b - $a })",
    "map { 'k': <number> }?k",
  ],
  string: [
    "string-join(<strings>, '-')",
    "upper-case(<string>)",
    "(<string> || <string>)",
    "replace(<string>, '(\\d)', '[$1]')",
  ],
});

const resorted = (templates) => templates.map((path) => (path.includes("/") ? `(((${path}) ! .) | ())` : path));

/**
 * fontoxpath can lose document order in a step from nested nodes, so it is made to sort after each. It also mistakes a
 * fold over nothing and a variable that is bound again in its own value, which the grammar never has.
 */
export const FOR_FONTOXPATH = { ...XPATH_3, elements: resorted(XPATH_3.elements), nodes: resorted(XPATH_3.nodes) };
