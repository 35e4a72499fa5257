import { describe, expect, test } from "vitest";
import { complete } from "../../../main/authoring/assist/assist.js";
import { checkRules } from "../../../main/authoring/check.js";
import { checkModelPaths } from "../../../main/authoring/checks/model-paths.js";
import { importSamples } from "../../../main/authoring/model/samples.js";
import { vocabularyFor } from "../../../main/authoring/vocabulary/generate.js";
import { filesOf } from "../assist/files.js";
import { compile, messageOf, schemaOf } from "../compile.js";
import { holding, imported, SHOP } from "./xsd-support.js";

const shop = vocabularyFor(imported({ "/a.xsd": SHOP }));
const loans = vocabularyFor(
  importSamples(["/m"], holding({ "/m": '{"loan": {"amount": 1}, "borrower": {"age": 2}}' })),
);
const NS = '<ns prefix="s" uri="urn:shop"/><ns prefix="x" uri="urn:other"/>';
const rules = (context: string, test: string) =>
  schemaOf(
    `${NS}<let name="o" value="/s:order"/><pattern><rule context="${context}"><assert test="${test}"/></rule></pattern>`,
  );
const check = (text: string, vocabulary = shop) => checkModelPaths(compile({ "/a.sch": text }), vocabulary);
const missed = (text: string, vocabulary = shop) => check(text, vocabulary).map(({ from, to }) => text.slice(from, to));

describe("a path that the model does not have", () => {
  test.each([
    ["s:order", "s:totl/s:more", "s:totl"],
    ["s:ordr", "s:anything", "s:ordr"],
    ["order", "1", "order"],
    ["s:order", "s:price", "s:price"],
    ["s:order", "x:total", "x:total"],
    ["s:line", "s:line/s:line[s:price/@curency]", "curency"],
    ["s:line", "$o/s:party/s:nme", "s:nme"],
    ["s:line", "//s:prize", "s:prize"],
    ["s:order", "every $l in s:line satisfies $l/s:total = current()/s:total", "s:total"],
    ["/s:order | /x:note", "s:totl", "s:totl"],
  ])("in %s, %s is found", (context, test, name) => expect(missed(rules(context, test))).toEqual([name]));

  test.each([
    ["s:order", "s:party/s:vat and @state and @xml:lang and s:line/../s:total/text()/../@currency"],
    ["s:extra", "s:whatever/x:more and @any"],
    ["s:order", "doc('codes.xml')/codes/code[/codes/other]"],
    ["s:order", "let $o := doc('a.xml') return $o/a"],
    ["s:order", "function($o) { $o/a }(.)"],
    ["s:order | s:line", "s:price or s:total"],
    ["x:note", "x:body and title"],
    ["/message/s:order", "*/s:name and *:total"],
  ])("is not seen in %s, %s", (context, test) => expect(missed(rules(context, test))).toEqual([]));

  test("is not seen in an abstract rule if one of its uses has it", () => {
    const uses = ["s:order", "s:line"].map((context) => `<rule context="${context}"><extends rule="r"/></rule>`);
    const abstract = '<rule abstract="true" id="r"><assert test="s:price or s:cost"/></rule>';
    expect(missed(schemaOf(`${NS}<pattern>${abstract}${uses.join("")}</pattern>`))).toEqual(["s:cost"]);
  });

  test("is reported once by the whole check, from the model that the rules name", () => {
    const attached = '<vocabulary xmlns="urn:rulewright:annotations" version="1" model="a.xsd"/></schema>';
    const compilation = compile({ "/a.sch": rules("s:order", "total or s:lne").replace("</schema>", attached) });
    const messages = [messageOf('<order xmlns="urn:shop"><total/></order>')];
    const codes = checkRules(compilation, undefined, messages, holding({ "/a.xsd": SHOP })).map(({ code }) => code);
    expect(codes.filter((code) => /prefix|path/.test(code) && !code.startsWith("unused"))).toEqual([
      "missing-prefix",
      "unknown-path",
    ]);
  });

  test("is found under a message's parameters", () => {
    expect(missed(rules("/message", "loan/amount > borrower/agee or loan/amount/@null"), loans)).toEqual(["agee"]);
    expect(missed(rules("borower", "age"), loans)).toEqual(["borower"]);
  });

  test.each([
    ["s:totl", "s:total"],
    ["total", "s:total"],
    ["@stat", "@state"],
  ])("is mended from %s to %s", (wrong, right) => {
    const text = rules("s:order", `1 &lt; ${wrong}`);
    const [{ code, text: advice, mends: [{ gesture }] = [] }] = check(text);
    expect([code, advice]).toEqual(["unknown-path", expect.stringContaining(`Did you mean ${right}?`)]);
    const [{ from, to, insert }] = gesture.kind === "rewrite" ? gesture.edits[0].changes : [];
    expect(text.slice(0, from) + insert + text.slice(to)).toBe(rules("s:order", `1 &lt; ${right}`));
  });
});

describe("completion from a model", () => {
  const names = (options: ReturnType<typeof complete>) =>
    options?.options.filter(({ kind }) => kind === "element" || kind === "attribute") ?? [];
  const offered = (context: string, test: string, ...messages: string[]) => {
    const files = filesOf({ "/a.sch": rules(context, test) });
    return names(complete(files.cursor, { ...files, messages: messages.map(messageOf), structure: () => shop }));
  };

  test.each([
    ["s:order", "‸", "s:total s:line s:party s:extra @state"],
    ["s:line", "s:line/s:line/s:price/@‸", "@currency"],
    ["s:line", "$o/s:party/‸", "s:name s:vat"],
  ])("in %s, %s needs no message", (context, test, labels) =>
    expect(offered(context, test).map(({ label }) => label)).toEqual(labels.split(" ")),
  );

  test("has the type and the documentation, beside a message's value", () => {
    const help = { text: "What is due." };
    expect(offered("s:order", "‸").slice(0, 2)).toMatchObject([{ detail: "decimal", help }, { detail: "Line, 1..n" }]);
    const [total] = offered("s:order", "‸", '<order xmlns="urn:shop"><total>5</total></order>');
    expect(total).toMatchObject({ detail: "5", help });
  });

  test("starts from the calculator's node", () => {
    const message = '<order xmlns="urn:shop"><party/></order>';
    const work = { ...filesOf({ "/a.sch": schemaOf(NS) }), messages: [messageOf(message)], structure: () => shop };
    const node = { file: "/message.xml", from: message.indexOf("<party") };
    expect(names(complete({ expression: "", offset: 0, node }, work)).map(({ label }) => label)).toContain("s:name");
  });
});
