import { expect, it } from "vitest";
import { folderOf, matcher, nameOf, pathIn } from "../../../renderer/state/names.js";

it.each([
  ["/a/b.sch", "/a", "b.sch"],
  ["/b.sch", "/", "b.sch"],
  ["C:\\a\\b.sch", "C:\\a", "b.sch"],
  ["C:\\b.sch", "C:\\", "b.sch"],
])("splits and joins %s", (file, folder, name) => {
  expect([folderOf(file), nameOf(file), pathIn(folder, name)]).toEqual([folder, name, file]);
});

it("leaves an absolute path as it is", () => expect(pathIn("/a", "/b/c")).toBe("/b/c"));

it("matches every word, in any order and case", () => {
  expect(["Total of VAT", "Total"].map(matcher(" vat  total"))).toEqual([true, false]);
});
