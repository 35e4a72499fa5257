import fc from "fast-check";
import { expect, it } from "vitest";
import { run, schema } from "./rules.js";

const name = fc.constantFrom("a", "b", "c");
const { element } = fc.letrec<{ element: string }>((tie) => ({
  element: fc
    .tuple(
      name,
      fc.constantFrom("", ' x="1"', ' x="2" y="1"'),
      fc.array(fc.oneof({ maxDepth: 4 }, fc.constantFrom("1", "<!--c-->"), tie("element"), tie("element")), {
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
