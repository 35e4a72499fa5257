import { describe, expect, it } from "vitest";
import { checkRules } from "../../main/authoring/check.js";
import { ISO_SCHEMATRON } from "../../main/engine/schematron/vocabulary.js";
import { loadStrictParser } from "../../main/workspace/engine-xpath1.js";
import { compile, schemaOf } from "./compile.js";

const check = (texts) =>
  checkRules(compile(texts), loadStrictParser).map(
    ({ file, code, from, to }) => `${code} ${texts[file].slice(from, to)}`,
  );

describe("checking rules", () => {
  it("lists the engine's and the grammar's problems once each, by file and position", () =>
    expect(
      check({
        "/z.sch": schemaOf(`<include href="a.sch"/>
          <pattern><rule contxt="a"/><rule context="b"><assert test="$nope">Text</assert><report/></rule></pattern>`),
        "/a.sch": `<pattern xmlns="${ISO_SCHEMATRON}"><rul/></pattern>`,
      }),
    ).toEqual(["unknown-attribute contxt", "XPST0008 $nope", "missing-attribute report", "unknown-element rul"]));

  it("reports a malformed file once", () => expect(check({ "/r.sch": "<a>" })).toHaveLength(1));
});

describe("under the default binding", () => {
  const rules = (content) => schemaOf(`<pattern><rule context="a">${content}</rule></pattern>`);
  const checkDefault = (content) => check({ "/r.sch": rules(content).replace(' queryBinding="xslt3"', "") });

  it.each(["a/text () = 'eq'", "a and (b or -1 > c div (2))", "count(document('a.xml')//b[@c = current()]) mod 2"])(
    "%s is portable",
    (test) => expect(checkDefault(`<assert test="${test}">Text</assert>`)).toEqual([]),
  );

  it.each([
    ["@a = (1, 2)", "not-xpath1 @a = (1, 2)"],
    ["a/(b|c)", "not-xpath1 a/(b|c)"],
    ["b[matches(., 'x')]", "not-xpath1 matches"],
    ["round(., 2)", "not-xpath1 round"],
    ["nope()", "XPST0017 nope"],
  ])("%s is not", (test, problem) => expect(checkDefault(`<assert test="${test}">Text</assert>`)).toEqual([problem]));

  it("variables and texts are checked too", () =>
    expect(
      checkDefault('<let name="v" value="1 to 2"/><report test="$v"><value-of select="abs(1)"/></report>'),
    ).toEqual(["not-xpath1 1 to 2", "not-xpath1 abs"]));

  it("only", () => expect(check({ "/r.sch": rules('<assert test="abs(1)">Text</assert>') })).toEqual([]));
});
