import { describe, expect, it } from "vitest";
import { shapesOfModel } from "../../main/authoring/assist/model-shapes.js";
import { importSamples } from "../../main/authoring/model/samples.js";
import { holding, imported, SHOP } from "../authoring/model/xsd-support.js";
import { crashAmong, mutatedJson, mutatedXml, PATIENCE, samples } from "./mutations.js";

describe("a damaged model gives a model or a placed error", PATIENCE, () => {
  const inferred = (text: string) => importSamples(["/m"], holding({ "/m": text }));
  it("in an XSD", () => {
    const read = (text: string) => shapesOfModel({ model: imported({ "/a.xsd": text }), parameters: [] });
    expect(crashAmong(mutatedXml([SHOP]), read)).toBeUndefined();
  });
  it("in an XML sample", () => expect(crashAmong(mutatedXml(samples(/\.xml$/)), inferred)).toBeUndefined());
  it("in a JSON sample", () =>
    expect(crashAmong(mutatedJson(samples(/application\.json$/)), inferred)).toBeUndefined());
});
