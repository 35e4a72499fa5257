import { describe, expect, it } from "vitest";
import { tableOf } from "../../main/authoring/vocabulary/tables.js";
import { crashAmong, mutatedJson, mutatedText, PATIENCE } from "./mutations.js";

const readAs = (name: string) => (text: string) => {
  try {
    tableOf(text, name);
  } catch (error) {
    if (!(error instanceof Error && error.message.includes(name))) throw error;
  }
};

describe("a damaged look-up table gives columns, or an error that names it", PATIENCE, () => {
  it("in CSV", () =>
    expect(crashAmong(mutatedText(['town,rate\n"A, ""b""",5.5\nC,2\n']), readAs("t.csv"))).toBeUndefined());
  it("in JSON", () =>
    expect(
      crashAmong(mutatedJson(['[{"town": "A", "rate": 5.5}, {"rate": null}]']), readAs("t.json")),
    ).toBeUndefined());
});
