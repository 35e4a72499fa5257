/** `Content-Type` and `Accept`. */
import type { IncomingHttpHeaders } from "node:http";
import { Refusal } from "./decisions.js";

const SVRL = "application/svrl+xml";

const essence = (type: string): string => type.split(";", 1)[0].trim().toLowerCase();

export function formatOf(contentType = ""): "json" | "xml" | undefined {
  const type = essence(contentType);
  if (/^application\/([\w.-]+\+)?json$/.test(type)) return "json";
  return /^(application\/([\w.-]+\+)?|text\/)xml$/.test(type) ? "xml" : undefined;
}

export const charsetOf = (contentType = ""): string | undefined => /;\s*charset="?([^\s";]+)/i.exec(contentType)?.[1];

/** The most wanted type of an `Accept` header; of equals, the first. */
export function preferredType(accept = ""): string | undefined {
  const ranges = accept.split(",").map((range) => ({ range, weight: Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1) }));
  const [best] = ranges.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
  return best && essence(best.range);
}

export function wantsSvrl(accept: string | undefined, query: URLSearchParams): boolean {
  const format = query.get("format");
  if (format === null) return accept !== undefined && /svrl/i.test(accept) && preferredType(accept) === SVRL;
  if (format === "svrl") return true;
  throw new Refusal(400, "bad-format", "The only ?format= is svrl. Without it, the answer is in the request's format.");
}

/** Throws unless the route can read a body with these headers. */
export function checkMediaType(route: "rest" | "ws", headers: IncomingHttpHeaders): void {
  const refuse = (text: string): never => {
    throw new Refusal(415, "unsupported-media-type", text);
  };
  const { "content-type": type = "", "content-encoding": encoding = "identity" } = headers;
  if (encoding.toLowerCase() !== "identity") refuse("Send the body without a Content-Encoding.");
  if (route === "rest" && !formatOf(type)) refuse("Send the Content-Type application/json or application/xml.");
  if (route === "ws" && (formatOf(type) !== "xml" || essence(type) === "application/soap+xml"))
    refuse("Send SOAP 1.1, with the Content-Type text/xml.");
}
