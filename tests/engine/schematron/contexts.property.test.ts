import fc from "fast-check";
import { expect, it } from "vitest";
import { run, schema } from "./rules.js";

const name = fc.constantFrom("a", "b", "c");
const { element } = fc.letrec<{ element: string }>((tie) => ({
  element: fc
    .tuple(
      name,
      fc.constantFrom("", ' x="1"', ' x="2" y="1"'),
      fc.array(fc.oneof({ maxDepth: 4 }, fc.constantFrom("1", " 2 ", "<!--c-->"), tie("element"), tie("element")), {
        maxLength: 4,
      }),
    )
    .map(([tag, attributes, children]) => `<${tag}${attributes}>${children.join("")}</${tag}>`),
}));

const predicate = fc.constantFrom(
  "",
  "",
  "",
  "[1]",
  "[last()]",
  "[@x]",
  "[@x = '1']",
  "[b[@x = '2' and @y = '1']]",
  "[not(c)]",
  "[@x][2]",
  "[name() = 'a']",
  "[ends-with(name(), 'b') and @y]",
  "[//c]",
  "[count(//c)]",
  "[//b = '1' and @x]",
  "[not(*) and not(normalize-space())]",
  "[normalize-space(@y)]",
  "[b = '1']",
  "[normalize-space() = '2']",
  "[normalize-space(@x) = '2']",
);
const step = fc
  .tuple(
    fc.oneof(
      name,
      name,
      fc.constantFrom(
        "*",
        "node()",
        "text()",
        "@x",
        "@*",
        "(a|b)",
        "self::a",
        "descendant::b",
        "descendant-or-self::*",
        "..",
        ".",
      ),
    ),
    predicate,
  )
  .map((parts) => parts.join(""));
const path = fc
  .tuple(
    fc.constantFrom("", "", "/", "//"),
    step,
    fc.array(fc.tuple(fc.constantFrom("/", "/", "//"), step), { maxLength: 2 }),
  )
  .map((parts) => parts.flat(2).join(""))
  // In a pattern, "." and "self::" may start at an attribute, which "//" never reaches.
  .filter((text) => !/^(\.|self|descendant-or)/.test(text));
const context = fc.array(path, { minLength: 1, maxLength: 2 }).map((paths) => paths.join(" | "));

it("matches contexts from right to left as their plain meaning does", () => {
  fc.assert(
    fc.property(element, fc.array(context, { minLength: 1, maxLength: 3 }), (message, contexts) => {
      const rules = contexts.map((text, at) => `<rule context="${text}"><report test="true()">${at}</report></rule>`);
      const fired = (plain) =>
        run(schema(`<pattern>${rules.join("")}</pattern>`), message, { plain }).findings.map(
          ({ text, location }) => text + location,
        );
      expect(fired(false)).toEqual(fired(true));
    }),
    { seed: 7, numRuns: 300 },
  );
});

const { test } = fc.letrec<{ test: string }>((tie) => ({
  test: fc.oneof(
    { maxDepth: 2 },
    fc
      .tuple(
        fc.constantFrom(
          "#",
          "not(#)",
          "empty(#)",
          "count(#) = 1",
          "count(#) != 0",
          "2 > count(#)",
          "# = '1'",
          "# != '2'",
          "#/name() = 'b'",
          "# = ' 2 '",
          "#/normalize-space(.) = '2'",
          "count(#) + count(a/b) > 0",
          "(/a | /b)/c/@x or #",
        ),
        path,
      )
      .map(([form, inner]) => form.replace("#", inner)),
    fc
      .tuple(tie("test"), fc.constantFrom("and", "or", "and not", "or not"), tie("test"))
      .map(([a, operator, b]) => `(${a}) ${operator} (${b})`),
  ),
}));

it("skips only the assertions whose answer a message's names decide", () => {
  fc.assert(
    fc.property(element, fc.array(test, { minLength: 3, maxLength: 6 }), (message, tests) => {
      const body = tests.map(
        (text, at) => `<assert test="${text}">${at}</assert><report test="${text}">not ${at}</report>`,
      );
      const found = (plain) =>
        run(schema(`<pattern><rule context="/* | /*/*">${body.join("")}</rule></pattern>`), message, {
          plain,
        }).findings.map(({ text }) => text);
      expect(found(false)).toEqual(found(true));
    }),
    { seed: 11, numRuns: 200 },
  );
});

const lineage = fc
  .array(fc.oneof(name, name, fc.constantFrom("..", "(a|b)")), { minLength: 1, maxLength: 3 })
  .chain((steps) => fc.constantFrom(steps, [...steps, "@x"]))
  .map((steps) => steps.join("/"));
const useOfLineage = fc
  .tuple(
    fc.constantFrom(
      "#",
      "count(#) = 1",
      "normalize-space(#) = '2'",
      "normalize-space(#) = ''",
      "# = ''",
      "# eq '1'",
      "name(#) = 'b'",
      "#[normalize-space(.) = '1']",
      "string-join(#/name()) = 'b'",
      "some $x in ('a', 'c') satisfies #/name() = $x",
    ),
    lineage,
  )
  .map(([form, inner]) => form.replace("#", inner));

it("follows a path of names without a walk, and fails where it has several nodes for one", () => {
  const kinds = new Set();
  fc.assert(
    fc.property(element, fc.array(useOfLineage, { minLength: 6, maxLength: 10 }), (message, tests) => {
      const body = tests.map(
        (text, at) => `<assert test="${text}">${at}</assert><report test="${text}">${at}</report>`,
      );
      const found = (plain) =>
        run(schema(`<pattern><rule context="/ | *">${body.join("")}</rule></pattern>`), message, {
          plain,
        }).findings.map(({ kind, text, location }) => (kinds.add(kind), [kind, text, location]));
      expect(found(false)).toEqual(found(true));
    }),
    { seed: 13, numRuns: 200 },
  );
  expect(kinds).toEqual(new Set(["assert", "report", "error"]));
});

it.each([
  ["the text is spread over many nodes", `<a><b>${"<c/>".repeat(20)}1</b></a>`, ["report"]],
  ["the name is repeated around a deeper one", "<a><b>2</b><c><b>2</b></c><b>2</b></a>", ["error"]],
  ["the name is repeated under other parents", "<a><b>2</b><c><b>2</b></c></a>", []],
])("judges a value rightly where %s", (_, message, kinds) => {
  const rules = schema(
    `<pattern><rule context="a"><report test="normalize-space(b) = '1'">1</report></rule></pattern>`,
  );
  expect(run(rules, message).findings.map(({ kind }) => kind)).toEqual(kinds);
});
