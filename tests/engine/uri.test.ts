import { expect, it } from "vitest";
import { fileToUri, resolveHref, uriToFile } from "../../main/engine/uri.js";

it.each([
  ["/r/a b/main.sch", "../é #1/x.sch".replace("#", "%23"), "/r/é #1/x.sch"],
  ["/r/100%/main.sch", "sub\\x.sch", "/r/100%/sub/x.sch"],
  ["C:\\r\\main.sch", "../x%20y.sch", "C:\\x y.sch"],
  ["C:\\r\\main.sch", "D:\\lists\\x.xml", "D:\\lists\\x.xml"],
  ["\\\\host\\share\\main.sch", "x.sch", "\\\\host\\share\\x.sch"],
  ["C:\\Règles de José\\main.sch", "listes\\pays é.XML", "C:\\Règles de José\\listes\\pays é.XML"],
  ["D:\\r\\main.sch", "\\lists\\x.xml", "D:\\lists\\x.xml"],
  ["D:\\r\\main.sch", "..\\..\\..\\x.xml", "D:\\x.xml"],
  ["D:\\r\\main.sch", "/C:/x.xml", "C:\\x.xml"],
  ...["file:C:/", "file:/C:/", "file://C:/", "FILE:///C|/", "file:///C:\\", "file://localhost/C:/"].map((drive) => [
    "D:\\main.sch",
    `${drive}a b.xml`,
    "C:\\a b.xml",
  ]),
  ["\\\\?\\C:\\r\\main.sch", "x.sch", "C:\\r\\x.sch"],
  ["\\\\?\\UNC\\host\\share\\main.sch", "x.sch", "\\\\host\\share\\x.sch"],
  ["\\\\büro\\a b\\r\\main.sch", "..\\..\\x.sch", "\\\\büro\\a b\\x.sch"],
  ["\\\\localhost\\c$\\main.sch", "x.sch", "\\\\localhost\\c$\\x.sch"],
  ["\\\\host\\share\\main.sch", "\\\\HOST\\other\\x.sch", "\\\\HOST\\other\\x.sch"],
  ["\\\\host\\share\\main.sch", "file://///host/other/x.sch", "\\\\host\\other\\x.sch"],
  ["\\\\host\\share\\main.sch", "\\\\elsewhere\\share\\x.sch", undefined],
  ["C:\\r\\main.sch", "c:/r/x.sch", "C:\\r\\x.sch"],
  ["rules/main.sch", "../../x.sch", "../x.sch"],
  ["/r/main.sch", "https://example.org/x.sch", undefined],
  ["/r/main.sch", "//example.org/x.sch", undefined],
  ["C:\\r\\main.sch", "file:////example.org/x.sch", undefined],
])("from %s, %s is %s", (file, href, expected) => {
  expect(uriToFile(resolveHref(href, fileToUri(file)), file)).toBe(expected);
});
