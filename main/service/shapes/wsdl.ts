/** Describes a ruleset in WSDL 1.1: one document/literal operation, `Decide`, named as its wrapper is. */
import { escapeAttribute } from "../../engine/tree/serialize.js";
import { DECLARATION, SERVICE, block, tag } from "./names.js";
import type { Signature } from "./signature.js";
import { WsdlTypes } from "./wsdl-types.js";

const parent = (name: string, attributes: Readonly<Record<string, string>>, ...children: string[]): string =>
  tag(name, attributes, block(children));

const message = (name: string, part: string): string =>
  parent("wsdl:message", { name: `${name}Message` }, tag("wsdl:part", { name: part, element: `rw:${name}` }));

export function toWsdl(signature: Signature, endpoint: string): string {
  const types = new WsdlTypes(signature);
  const { title } = signature.schema;
  const literal = tag("soap:body", { use: "literal" });
  const definitions = parent(
    "wsdl:definitions",
    {
      "xmlns:wsdl": "http://schemas.xmlsoap.org/wsdl/",
      "xmlns:soap": "http://schemas.xmlsoap.org/wsdl/soap/",
      ...types.declarations,
      targetNamespace: SERVICE,
    },
    ...(title ? [tag("wsdl:documentation", {}, escapeAttribute(title))] : []),
    parent("wsdl:types", {}, ...types.schemas),
    message("Decide", "parameters"),
    message("DecideResponse", "parameters"),
    message("Error", "fault"),
    parent(
      "wsdl:portType",
      { name: "Decisions" },
      parent(
        "wsdl:operation",
        { name: "Decide" },
        tag("wsdl:input", { message: "rw:DecideMessage" }),
        tag("wsdl:output", { message: "rw:DecideResponseMessage" }),
        tag("wsdl:fault", { name: "Error", message: "rw:ErrorMessage" }),
      ),
    ),
    parent(
      "wsdl:binding",
      { name: "DecisionsBinding", type: "rw:Decisions" },
      tag("soap:binding", { style: "document", transport: "http://schemas.xmlsoap.org/soap/http" }),
      parent(
        "wsdl:operation",
        { name: "Decide" },
        tag("soap:operation", { soapAction: `${SERVICE}:Decide` }),
        parent("wsdl:input", {}, literal),
        parent("wsdl:output", {}, literal),
        parent("wsdl:fault", { name: "Error" }, tag("soap:fault", { name: "Error", use: "literal" })),
      ),
    ),
    parent(
      "wsdl:service",
      { name: "DecisionService" },
      parent(
        "wsdl:port",
        { name: "DecisionsPort", binding: "rw:DecisionsBinding" },
        tag("soap:address", { location: endpoint }),
      ),
    ),
  );
  return `${DECLARATION}${definitions}\n`;
}
