/** A small model with every type, and rules over it that are built from sentences. */
import { checkRules } from "../../../../main/authoring/check.js";
import { applyChanges } from "../../../../main/authoring/gestures/edits.js";
import { addSentences } from "../../../../main/authoring/sentences/lower/edit.js";
import { vocabularyOf } from "../../../../main/authoring/vocabulary/stored.js";
import { RulesCompiler } from "../../../../main/engine/schematron/compile.js";
import { validate } from "../../../../main/engine/schematron/validate.js";
import { parseMessage } from "../../../../main/engine/tree/message.js";
import { modelFilesOver } from "../../../../main/library/model-files.js";

const element = (name, type, many = false) =>
  `<xs:element name="${name}" type="${type}" minOccurs="0"${many ? ' maxOccurs="unbounded"' : ""}/>`;
const type = (name, elements, attributes = "") =>
  `<xs:complexType name="${name}"><xs:sequence>${elements.join("")}</xs:sequence>${attributes}</xs:complexType>`;

export const FILES = {
  "shop.xsd": `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xs:element name="order" type="Order"/>
    ${type(
      "Order",
      [
        ...["name", "country", "comment"].map((name) => element(name, "xs:string")),
        ...["total", "discount"].map((name) => element(name, "xs:decimal")),
        ...["paid", "urgent"].map((name) => element(name, "xs:boolean")),
        ...["start", "deadline"].map((name) => element(name, "xs:date")),
        element("stamp", "xs:dateTime"),
        element("slot", "xs:time"),
        element("address", "Address"),
        element("tag", "xs:string", true),
        element("line", "Line", true),
      ],
      '<xs:attribute name="code" type="xs:string"/>',
    )}
    ${type("Address", [element("city", "xs:string"), element("floor", "xs:integer")])}
    ${type("Line", [element("price", "xs:decimal"), element("quantity", "xs:integer"), element("part", "Part", true)])}
    ${type("Part", [element("weight", "xs:decimal")])}
  </xs:schema>`,
  "tax rates.csv": '\uFEFFcountry;rate;label\r\nFR;0.2;"France; ""metropolitan"""\r\nDE;0.19;\r\n',
  "zones.json": '[{"country": "FR", "zone": 1e1, "near": true}, {"country": "DE", "zone": null, "near": false}]',
};

export const EMPTY = `<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:rw="urn:rulewright:annotations">
  <rw:vocabulary version="1" model="shop.xsd"/>
</schema>
`;

export function open(text, others = {}) {
  const read = (file) => ({ ...FILES, ...others, "rules.sch": text })[file.split(/[\\/]/).at(-1)];
  const compilation = new RulesCompiler(read).compile("/shop/rules.sch");
  const files = modelFilesOver(read);
  const { vocabulary } = vocabularyOf(compilation, files);
  return {
    text,
    compilation,
    vocabulary,
    check: () => checkRules(compilation, undefined, [], files),
    after: (result) => open(applyChanges(text, result.edits.at(0)?.changes ?? []), others),
    run: (message) => validate(compilation.program, parseMessage(message, "message")),
  };
}

export function rulesOf(sentences, start = EMPTY) {
  const rules = open(start);
  const added = sentences.map((text) => ({ text }));
  return rules.after(addSentences(rules.compilation, rules.vocabulary, added));
}
