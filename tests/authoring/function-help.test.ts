import { describe, expect, it } from "vitest";
import { calculate } from "../../main/authoring/calculator.js";
import { functionHelp } from "../../main/authoring/function-help.js";
import { compile, messageOf, schemaOf } from "./compile.js";

const help = functionHelp();
const { program } = compile({
  "/rules.sch": schemaOf(`<xsl:key name="parts" match="part" use="@id"/><pattern/>`),
  "/codes.xml": "<codes><code>A</code></codes>",
  "/codes.txt": "A\nB",
  "/rates.json": '{"standard": 19}',
});
const message = messageOf('<a ref="p" xml:lang="en" xml:id="intro"><part id="p"/></a>');
const run = (example) => calculate(example, { program, message, node: message.elements()[0] });

describe("the help on functions", () => {
  it.each(help.filter(({ result }) => result !== undefined))("gives the true result for $name", ({ example, result }) =>
    expect(
      run(example)
        .results?.[0].items.map(({ text }) => text)
        .join(", "),
    ).toBe(result),
  );

  it.each(help.filter(({ result }) => result === undefined))(
    "has an example of $name that finds something",
    ({ example }) =>
      expect(run(example)).toMatchObject({ results: [{ items: expect.arrayContaining([expect.anything()]) }] }),
  );

  it("names every parameter of every signature, and uses each function in its example", () => {
    const faulty = help.filter(
      ({ name, signatures, example }) =>
        signatures.length === 0 || signatures.join().includes("$undefined") || !example.includes(`${name}(`),
    );
    expect(faulty).toEqual([]);
  });

  it("has a signature for each number of arguments", () =>
    expect(help.find(({ name }) => name === "string-length")).toMatchObject({
      signatures: ["string-length() as xs:integer", "string-length($text as xs:string?) as xs:integer"],
      xpath1: true,
    }));
});
