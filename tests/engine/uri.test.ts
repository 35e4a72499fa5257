import { expect, it } from "vitest";
import { fileToUri, resolveHref, uriToFile } from "../../main/engine/uri.js";

it.each([
  ["/r/a b/main.sch", "../é #1/x.sch".replace("#", "%23"), "/r/é #1/x.sch"],
  ["/r/100%/main.sch", "sub\\x.sch", "/r/100%/sub/x.sch"],
  ["C:\\r\\main.sch", "../x%20y.sch", "C:\\x y.sch"],
  ["C:\\r\\main.sch", "D:\\lists\\x.xml", "D:\\lists\\x.xml"],
  ["\\\\host\\share\\main.sch", "x.sch", "\\\\host\\share\\x.sch"],
  ["rules/main.sch", "../../x.sch", "../x.sch"],
  ["/r/main.sch", "https://example.org/x.sch", undefined],
  ["/r/main.sch", "//example.org/x.sch", undefined],
  ["C:\\r\\main.sch", "file:////example.org/x.sch", undefined],
])("from %s, %s is %s", (file, href, expected) => {
  expect(uriToFile(resolveHref(href, fileToUri(file)), file)).toBe(expected);
});
