/** A refusal, in the caller's format. */
import { jsonLine } from "../../reports/style.js";
import type { Answer, DecisionRequest, Refusal } from "../decisions.js";
import { DECLARATION, JSON_TYPE, SERVICE, SOAP_TYPE, XML_TYPE, dataXml, envelope } from "./names.js";

type Format = DecisionRequest["format"];

function faultCodeOf({ code, status }: Refusal): string {
  if (code === "version-mismatch") return "VersionMismatch";
  if (code === "must-understand") return "MustUnderstand";
  // A conflict or a failed action is the fault of the rules.
  return status >= 500 || status === 422 ? "Server" : "Client";
}

/** SOAP 1.1 sends a fault about the envelope or its content as a 500. What HTTP itself refuses keeps its status. */
export const refusalStatus = ({ status }: Refusal, format: Format): number =>
  format === "soap" && (status === 400 || status === 422) ? 500 : status;

export function refusalAnswer(refusal: Refusal, format: Format): Answer {
  const { code, message } = refusal;
  const details = refusal.details.map(({ line, column, code: own, text }) => ({ line, column, code: own, text }));
  if (format === "json") return { contentType: JSON_TYPE, body: jsonLine({ code, message, details }) };
  const parts = Object.entries({ code, message, details }).map(([name, value]) => dataXml(name, value, "  "));
  const error = `<rw:Error xmlns:rw="${SERVICE}">\n${parts.join("")}</rw:Error>`;
  if (format === "xml") return { contentType: XML_TYPE, body: `${DECLARATION}${error}\n` };
  const faultCode = faultCodeOf(refusal);
  const head = dataXml("faultcode", `soap:${faultCode}`) + dataXml("faultstring", message);
  // SOAP keeps `detail` for faults about the body.
  const detail = faultCode === "Client" || faultCode === "Server" ? `<detail>${error}</detail>\n` : "";
  return { contentType: SOAP_TYPE, body: envelope(`<soap:Fault>\n${head}${detail}</soap:Fault>`) };
}
