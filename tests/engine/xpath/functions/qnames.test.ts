import { describe, expect, it } from "vitest";
import { outcome } from "../outcome.js";

describe("QName functions", () => {
  it.each([
    ["QName('urn:a', 'p:n') eq QName('urn:a', 'n')", "true"],
    [
      "QName('urn:a', 'p:n') ! (prefix-from-QName(.), local-name-from-QName(.), namespace-uri-from-QName(.))",
      "p n urn:a",
    ],
    ["QName('', 'p:n')", "FOCA0002"],
    ["namespace-uri-from-QName(resolve-QName('p:n', parse-xml('<a xmlns:p=\"urn:p\"/>')/*))", "urn:p"],
    ["resolve-QName('q:n', parse-xml('<a/>')/*)", "FONS0004"],
  ])("%s gives %s", (expression, expected) => expect(outcome(expression)).toBe(expected));
});
