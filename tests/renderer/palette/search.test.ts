import { expect, it } from "vitest";
import { searcher, splitAtWords } from "../../../renderer/palette/search.js";

const search = searcher([
  { name: "BR-CO-100", text: "Unlike BR-CO-10, the total" },
  { name: "", text: "The net total (a + b)" },
  { name: "BR-CO-10", text: "Total of the net amounts" },
  { name: "Validate Folder…", text: "Run" },
]);

it.each([
  ["", ["BR-CO-100", "", "BR-CO-10", "Validate Folder…"]],
  ["br-co-10", ["BR-CO-10", "BR-CO-100"]],
  ["brco10", ["BR-CO-10", "BR-CO-100"]],
  ["net  TOTAL", ["", "BR-CO-10"]],
  ["vf", ["Validate Folder…"]],
  ["(", [""]],
  ["nothing", []],
])("ranks the matches of “%s”", (query, names) => expect(search(query).map(({ name }) => name)).toEqual(names));

it("marks the query's words, which are not patterns", () => {
  expect(splitAtWords("Sum (a + b)", "(a sum")).toEqual(["", "Sum", " ", "(a", " + b)"]);
});
