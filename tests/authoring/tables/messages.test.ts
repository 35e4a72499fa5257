import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Example, Meaning } from "../../../main/authoring/tables/meaning.js";
import { factsIn, factsOf, messageFor, needsXml, withFacts } from "../../../main/authoring/tables/messages.js";
import type { Row } from "../../../main/authoring/tables/table.js";
import { vocabularyFor } from "../../../main/authoring/vocabulary/generate.js";
import type { Vocabulary } from "../../../main/authoring/vocabulary/vocabulary.js";
import { parseMessage } from "../../../main/engine/tree/message.js";
import { serializeNode } from "../../../main/engine/tree/serialize.js";
import { MODEL, shop } from "../sentences/shop.js";
import { bound } from "./written.js";

const about = (conditions: Row[], vocabulary?: Vocabulary): Meaning =>
  bound({ hitPolicy: "agree", conditions, outputs: [], scenarios: [] }, vocabulary);

const example = (meaning: Meaning, ...values: (string[] | undefined)[]): Example =>
  new Map(factsOf(meaning).flatMap((fact, at) => (values[at] ? [[fact, values[at]]] : [])));

const read = (meaning: Meaning, text: string) => factsIn(meaning, parseMessage(text, "m"));

/** The shop as an XSD would give it, with each id an attribute. */
function inNamespace(): Vocabulary {
  const uri = "urn:shop";
  const classes = new Map(
    [...MODEL.classes].map(([key, each]) => {
      const attributes = each.attributes.map((attribute) => {
        const local = attribute.name;
        return {
          ...attribute,
          binding:
            local === "id"
              ? ({ node: "attribute", uri: "", local } as const)
              : ({ node: "element", uri, local } as const),
        };
      });
      return [key, { ...each, attributes }];
    }),
  );
  const topLevel = [{ name: "customer", type: "Customer", element: { uri, local: "Customer" } }];
  return vocabularyFor({ ...MODEL, classes, topLevel, prefixes: { [uri]: "s" } }, {});
}

const PLAIN = about([
  { subject: "box", attribute: "capacity", type: "decimal" },
  { subject: "box", attribute: "type" },
  { subject: "delivery service", attribute: "is fast", type: "boolean" },
  { subject: "", attribute: "day", type: "date" },
]);

describe("a message from an example", () => {
  const all = example(PLAIN, ["0.12345678901234567890"], ["a<b", "5"], ["true"], ["2026-01-31"]);

  it("in JSON has the rows' words as keys, and exact numbers", () =>
    expect(messageFor(PLAIN, all, "json")).toBe(`{
  "box": {
    "capacity": 0.12345678901234567890,
    "type": [
      "a<b",
      "5"
    ]
  },
  "delivery service": {
    "is fast": true
  },
  "day": "2026-01-31"
}
`));

  it("in XML has them as names", () =>
    expect(messageFor(PLAIN, all, "xml")).toBe(`<message>
  <box>
    <capacity>0.12345678901234567890</capacity>
    <type>a&lt;b</type>
    <type>5</type>
  </box>
  <delivery_service>
    <is_fast>true</is_fast>
  </delivery_service>
  <day>2026-01-31</day>
</message>
`));

  it.each(["json", "xml"] as const)("in %s gives the example back", (format) => {
    for (const each of [
      all,
      example(PLAIN),
      example(PLAIN, undefined, ["", " a "]),
      example(PLAIN, ["1", "2"], undefined, ["true", "false"], ["2026-01-01", "2026-01-02"]),
    ])
      expect(read(PLAIN, messageFor(PLAIN, each, format))).toEqual(each);
  });

  it("repeats what the model repeats, in the model's order", () => {
    const lines = about(
      [
        { subject: "lines of the order", attribute: "quantity" },
        { subject: "lines of the order", attribute: "price" },
      ],
      shop(),
    );
    expect(messageFor(lines, example(lines, ["1", "2"], ["5", "6"]), "json").replace(/\s/g, "")).toBe(
      '{"order":{"lines":[{"price":5,"quantity":1},{"price":6,"quantity":2}]}}',
    );
    expect(messageFor(lines, example(lines, ["1"]), "json").replace(/\s/g, "")).toBe(
      '{"order":{"lines":[{"quantity":1}]}}',
    );
  });

  it("has the model's namespaces and attributes", () => {
    const vocabulary = inNamespace();
    const customer = about(
      ["age", "id", "name"].map((attribute) => ({ subject: "customer", attribute })),
      vocabulary,
    );
    const facts = example(customer, ["30"], ["c1"], ["Ann"]);
    const text = messageFor(customer, facts, "xml");
    expect(text).toBe(
      '<s:Customer xmlns:s="urn:shop" id="c1">\n  <s:name>Ann</s:name>\n  <s:age>30</s:age>\n</s:Customer>\n',
    );
    expect(read(customer, text)).toEqual(facts);
    expect(withFacts(customer, text, example(customer, undefined, []))).toBe(text.replace(' id="c1"', ""));
    expect([needsXml(customer), needsXml(PLAIN)]).toEqual([true, false]);
  });
});

describe("the facts of a message", () => {
  it("are missing if null, or blank and not text", () => {
    expect(read(PLAIN, '{"box": {"capacity": " ", "type": null}}').size).toBe(0);
    expect(read(PLAIN, "<box><capacity> 1.50 </capacity><type/></box>")).toEqual(example(PLAIN, ["1.50"], [""]));
  });
});

describe("writing facts leaves all else as it was", () => {
  it.each<[string, (string[] | undefined)[], string]>([
    ['{"x": 1.10, "box": {"capacity": 1}}', [["2"], ["a"]], '{"x": 1.10, "box": {"capacity": 2, "type": "a"}}'],
    ['{"box": {"capacity": "1"}}', [["2"]], '{"box": {"capacity": "2"}}'],
    ['{"box": {"capacity": "0."}}', [["0.5"]], '{"box": {"capacity": 0.5}}'],
    ['{"box": {"capacity": null}}', [["oops"]], '{"box": {"capacity": "oops"}}'],
    ['{"box": {"capacity": [null, 2]}}', [["3", "4"]], '{"box": {"capacity": [3, 4]}}'],
    ['{"box": null}', [["1"]], '{"box": {"capacity": 1}}'],
    ['{"box": {"capacity": 1, "type": ["a", "b"]}}', [[], ["c"]], '{"box": {"type": ["c"]}}'],
    [
      "<box>\n\t<!-- c -->\n\t<capacity u='l'>1</capacity>\n\t<type>a</type>\n</box>",
      [["2"], []],
      "<box>\n\t<!-- c -->\n\t<capacity u='l'>2</capacity>\n</box>",
    ],
    ["<box><capacity u='l'>1</capacity></box>", [[]], "<box><capacity u='l'></capacity></box>"],
    [
      "<box>\r\n  <capacity/>\r\n</box>",
      [["1"], ["a"]],
      "<box>\r\n  <capacity>1</capacity>\r\n  <type>a</type>\r\n</box>",
    ],
  ])("%j", (before, values, after) => expect(withFacts(PLAIN, before, example(PLAIN, ...values))).toBe(after));
});

const SHOP_ROWS = about(
  [
    ...["age", "tags", "name"].map((attribute) => ({ subject: "customer", attribute })),
    { subject: "lines of the order", attribute: "quantity" },
    { subject: "address of the customer", attribute: "city" },
    { subject: "lines of the order", attribute: "price" },
  ],
  shop(),
);

it.each([
  ["without a model", PLAIN],
  ["with a model", SHOP_ROWS],
])("a JSON message %s is what adding its facts one by one gives", (_, meaning) => {
  const values = fc.array(fc.constantFrom("1", "0.50", "true", "", " ", 'a"\n<b'), { maxLength: 3 });
  const { length } = factsOf(meaning);
  const bare = (json: string) => json.replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1");
  const holds = fc.property(fc.array(values, { minLength: length, maxLength: length }), (all) => {
    const facts = example(meaning, ...all);
    expect(bare(messageFor(meaning, facts, "json"))).toBe(bare(withFacts(meaning, "{}", facts)));
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});

it.each([
  ["without a model", PLAIN],
  ["with a model", SHOP_ROWS],
  [
    "in a namespace",
    about(
      [
        ...["age", "id", "tags", "name"].map((attribute) => ({ subject: "customer", attribute })),
        { subject: "address of the customer", attribute: "city" },
      ],
      inNamespace(),
    ),
  ],
])("an XML message %s is what adding its facts one by one gives", (_, meaning) => {
  const values = fc.array(fc.constantFrom("1", "0.50", "true", "", " ", 'a"\n<b'), { maxLength: 2 });
  const { length } = factsOf(meaning);
  const empty = messageFor(meaning, new Map(), "xml");
  const outcome = (make: () => string): string => {
    try {
      return serializeNode(parseMessage(make(), "m"));
    } catch (error) {
      return String(error);
    }
  };
  const holds = fc.property(fc.array(values, { minLength: length, maxLength: length }), (all) => {
    const facts = example(meaning, ...all);
    expect(outcome(() => messageFor(meaning, facts, "xml"))).toBe(outcome(() => withFacts(meaning, empty, facts)));
  });
  fc.assert(holds, { seed: 1, numRuns: 200 });
});
