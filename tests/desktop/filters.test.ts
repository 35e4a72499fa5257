import { expect, it } from "vitest";
import { openFilters, saveFilters } from "../../main/desktop/filters.js";

const extensions = (filters) => filters.map((filter) => filter.extensions);

it("offers JSON messages as well as XML, and rules embedded in a grammar", () => {
  expect(extensions(openFilters("message"))).toEqual([["xml", "json"], ["*"]]);
  expect(openFilters("rules")[0].extensions).toEqual(expect.arrayContaining(["sch", "xsd", "rng"]));
});

it("has no filter for a folder", () => expect(openFilters("folder")).toEqual([]));

it.each([
  ["message", "order.json", ["json"]],
  ["message", "ORDER.XML", ["XML"]],
  ["report", "orders-report.sarif", ["sarif"]],
  ["message", "order", ["xml", "json"]],
  ["message", "order v1.2 (copy)", ["xml", "json"]],
] as const)("saves the %s %s with the endings %j", (purpose, name, endings) => {
  expect(extensions(saveFilters(purpose, name))).toEqual([endings, ["*"]]);
});
