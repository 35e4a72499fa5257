import type { ModelFiles } from "../../authoring/model/model.js";
import type { Compilation } from "../../engine/schematron/compile.js";
import { printableJson } from "../../reports/style.js";
import { type Answer, type Deployed, type DescriptionRequest, Refusal } from "../decisions.js";
import { JSON_TYPE, SOAP_TYPE, XML_TYPE } from "./names.js";
import { toOpenApi } from "./openapi.js";
import { sampleJson, sampleXml } from "./sample.js";
import { signatureFor } from "./signature.js";
import { toWsdl } from "./wsdl.js";

const json = (value: object): Answer => ({
  contentType: JSON_TYPE,
  body: `${printableJson(JSON.stringify(value, null, 2))}\n`,
});

/** Throws a `Refusal`. */
export function describe(
  compilation: Compilation,
  deployed: Deployed,
  request: DescriptionRequest,
  files: ModelFiles,
): Answer {
  const signature = signatureFor(compilation, files);
  if (request.kind === "openapi") return json(toOpenApi(signature, deployed, request));
  if (request.kind === "wsdl") return { contentType: SOAP_TYPE, body: toWsdl(signature, request.endpoint) };
  if (request.kind === "xml") return { contentType: XML_TYPE, body: sampleXml(signature) };
  if (signature.needsXml)
    throw new Refusal(406, "needs-xml", "These rules are about XML with namespaces, which JSON cannot hold. Use XML.");
  return json(sampleJson(signature));
}
