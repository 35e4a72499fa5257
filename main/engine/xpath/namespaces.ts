import { XML_NAMESPACE } from "../tree/names.js";

export const FN = "http://www.w3.org/2005/xpath-functions";
export const XS = "http://www.w3.org/2001/XMLSchema";
export const ERR = "http://www.w3.org/2005/xqt-errors";

/** The prefixes that mean something without being declared. */
export const STANDARD_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["xml", XML_NAMESPACE],
  ["xs", XS],
  ["xsd", XS],
  ["xsi", `${XS}-instance`],
  ["fn", FN],
  ["math", `${FN}/math`],
  ["map", `${FN}/map`],
  ["array", `${FN}/array`],
  ["err", ERR],
]);

/** A name as one string, to look it up by. */
export const nameKey = (uri: string, local: string): string => (uri === "" ? local : `Q{${uri}}${local}`);
