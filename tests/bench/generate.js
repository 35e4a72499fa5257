// Rules and messages of any size, shaped like a published invoice standard: includes, an abstract pattern, code lists,
// sums, and many assertions that forbid elements.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SCHEMATRON = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const range = (count) => Array.from({ length: count }, (_, at) => at);
const CODES = range(400).map((at) => `U${at}`);
const decimals = (name) => `string-length(substring-after(o:${name}, '.')) &lt;= 2`;

const CHECKS = {
  "/o:order": [
    "xs:decimal(o:total) = sum(o:line/xs:decimal(o:amount))",
    ...range(60).map((at) => `not(//o:tax[normalize-space(o:category) = 'C${at}']) or exists(o:seller/o:vat)`),
    ...range(900).map((at) => `not(o:${["seller", "line", "line/o:tax"][at % 3]}/o:unused${at})`),
  ],
  "o:line": [
    "xs:decimal(o:amount) = round(xs:decimal(o:quantity) * xs:decimal(o:price) * 100) div 100",
    "normalize-space(o:name) != ''",
    "matches(@id, '^\\d+$')",
    "o:amount/@currency = /o:order/@currency",
    ...["amount", "price"].map(decimals),
    ...range(30).map((at) => `count(o:note${at}) &lt;= 1`),
  ],
  "o:quantity[@unit]": [`contains(' ${CODES.join(" ")} ', concat(' ', normalize-space(@unit), ' '))`],
  "o:tax[normalize-space(o:category) = 'C1']": ["o:percent > 0"],
};

/** Writes about a thousand assertions in three files, and gives the main one. */
export function writeRules(folder) {
  const params = [];
  const rules = Object.entries(CHECKS).map(([context, tests]) => {
    const assertions = tests.map((test) => {
      const id = `R-${params.length}`;
      params.push(`<param name="${id}" value="${test}"/>`);
      return `<assert id="${id}" test="$${id}" flag="fatal">Rule ${id} is broken.</assert>`;
    });
    return `<rule context="${context}">\n${assertions.join("\n")}\n</rule>`;
  });
  const files = {
    "abstract.sch": `<pattern ${SCHEMATRON} abstract="true" id="model">\n${rules.join("\n")}\n</pattern>`,
    "binding.sch": `<pattern ${SCHEMATRON} is-a="model" id="order">\n${params.join("\n")}\n</pattern>`,
    "rules.sch": `<schema ${SCHEMATRON} queryBinding="xslt2"><ns prefix="o" uri="urn:example:order"/>
<ns prefix="xs" uri="http://www.w3.org/2001/XMLSchema"/><include href="abstract.sch"/><include href="binding.sch"/></schema>`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return join(folder, "rules.sch");
}

/** A valid order. */
export function order(lines, seed = 0) {
  const line = (at) => `  <line id="${at}">
    <name>Article ${at + seed}, as described in the catalogue</name>
    <quantity unit="${CODES[(at + seed) % CODES.length]}">3</quantity>
    <price currency="EUR">1.10</price>
    <amount currency="EUR">3.30</amount>
    <tax>
      <category>C${at % 3}</category>
      <percent>21</percent>
    </tax>
  </line>\n`;
  const total = ((lines * 330) / 100).toFixed(2);
  return `<order xmlns="urn:example:order" currency="EUR">\n  <seller><vat>X1</vat></seller>\n${range(lines).map(line).join("")}  <total>${total}</total>\n</order>\n`;
}

/** Writes different orders into a new folder, and gives it. */
export function writeOrders(folder, count, lines) {
  mkdirSync(folder);
  for (const at of range(count)) writeFileSync(join(folder, `${at}.xml`), order(lines, at));
  return folder;
}

/** Writes one file of about a megabyte, with 400 patterns, and gives it. */
export function writeLargeRules(folder) {
  const assertion = (pattern, at) =>
    `<assert id="T${pattern}-${at}" test="count(part${at}[@code = '${pattern}.${at}']) = 1">A section of template ${pattern} must hold exactly one part${at}, whose code is ${pattern}.${at}, as its implementation guide lays down.</assert>`;
  const pattern = (id) =>
    `<pattern id="T${id}">\n<rule context="section[template/@root = '${id}']">\n${range(12)
      .map((at) => assertion(id, at))
      .join("\n")}\n</rule>\n</pattern>`;
  const phase = `<phase id="all">\n${range(400)
    .map((id) => `<active pattern="T${id}"/>`)
    .join("\n")}\n</phase>`;
  writeFileSync(
    join(folder, "large.sch"),
    `<schema ${SCHEMATRON}>\n${phase}\n${range(400).map(pattern).join("\n")}\n</schema>`,
  );
  return join(folder, "large.sch");
}

/** An XSD of the size and shape of UBL's: 1,200 types joined by references, and 3 MB that is mostly documentation. */
export function writeLargeXsd(folder) {
  const fields = range(12).map((at) => `<c:Field${at}>Some words about this part of the document.</c:Field${at}>`);
  const notes = `<annotation><documentation><c:Component><c:Definition>A part.</c:Definition>
${fields.join("\n")}</c:Component></documentation></annotation>`;
  const content = (at) =>
    at < 230
      ? `<sequence>${range(13)
          .map((part) => `<element ref="o:Part${(at * 13 + part) % 1200}" minOccurs="0">${notes}</element>`)
          .join("\n")}</sequence>`
      : '<simpleContent><extension base="decimal"><attribute name="unit"/></extension></simpleContent>';
  const parts = range(1200).map(
    (at) => `<element name="Part${at}" type="o:Type${at}"/><complexType name="Type${at}">${content(at)}</complexType>`,
  );
  const file = join(folder, "large.xsd");
  const namespaces = 'xmlns="http://www.w3.org/2001/XMLSchema" xmlns:c="urn:c" xmlns:o="urn:o" targetNamespace="urn:o"';
  writeFileSync(file, `<schema ${namespaces}>${parts.join("\n")}</schema>`);
  return file;
}
