/** Finds the attributes that nothing reads, so that a misspelt or unsupported one does not go unnoticed. */
import { warningAt } from "../problem.js";
import { nearest } from "../spelling.js";
import type { XNode } from "../tree/node.js";
import type { XsltHost } from "./host.js";
import { isXslt, tokensOf } from "./syntax.js";

const STANDARD = tokensOf(`version use-when expand-text default-mode xpath-default-namespace exclude-result-prefixes
  extension-element-prefixes`);

const OWN = new Map(
  Object.entries({
    accumulator: "name initial-value as streamable",
    "accumulator-rule": "match phase select",
    "analyze-string": "select regex flags",
    "apply-templates": "select mode",
    assert: "test select error-code",
    attribute: "name namespace select separator",
    "call-template": "name",
    catch: "select errors",
    copy: "select copy-namespaces use-attribute-sets",
    "copy-of": "select copy-namespaces",
    element: "name namespace use-attribute-sets",
    "for-each-group": "select group-by group-adjacent group-starting-with group-ending-with composite collation",
    function: "name as visibility override override-extension-function new-each-time cache",
    "if when": "test",
    key: "name match use composite",
    "map-entry": "key select",
    message: "select terminate error-code",
    mode: "name use-accumulators on-no-match streamable visibility warning-on-no-match warning-on-multiple-match",
    "namespace processing-instruction": "name select",
    number: "value select level count from format ordinal start-at grouping-separator grouping-size",
    param: "name select as required tunnel static",
    sort: "select order data-type collation lang case-order stable",
    template: "name match mode priority as visibility",
    text: "disable-output-escaping",
    try: "select rollback-output",
    "value-of": "select separator disable-output-escaping",
    variable: "name select as static visibility",
    "with-param": "name select as tunnel",
    "break comment for-each iterate on-completion perform-sort sequence": "select",
    "choose otherwise document map where-populated next-match next-iteration matching-substring non-matching-substring":
      "",
  }).flatMap(([elements, attributes]) => tokensOf(elements).map((local) => [local, tokensOf(attributes)] as const)),
);

/** Checks an element and all that it holds. */
export function checkAttributes(element: XNode, host: XsltHost): void {
  const own = isXslt(element) ? OWN.get(element.name.local) : undefined;
  for (const attribute of own ? element.attributes() : []) {
    const { uri, local } = attribute.name;
    if (uri !== "" || own?.includes(local) || STANDARD.includes(local)) continue;
    const suggestion = nearest(local, own ?? []);
    const text = `"${local}" is not supported on <${element.name.lexical}>, and has no effect.`;
    host.report(
      warningAt(attribute.place, "unsupported-xslt", suggestion ? `${text} Did you mean "${suggestion}"?` : text),
    );
  }
  for (const child of element.elements()) checkAttributes(child, host);
}
