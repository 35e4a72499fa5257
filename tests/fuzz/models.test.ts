import { readFileSync } from "node:fs";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { writeBom } from "../../main/authoring/model/bom-writer.js";
import { LIBRARY, load, reloaded } from "../authoring/model/load-support.js";
import { PATIENCE, crashAmong, mutatedText } from "./mutations.js";

const JAR = new Uint8Array(readFileSync("tests/authoring/model/jar/shop.jar"));

const expectRoundTrip = (model) => expect(reloaded(model)).toEqual(model);

const damaged = (bytes: Uint8Array) =>
  fc
    .noBias(fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 }))
    .map((changes) => changes.reduce((all, [at, byte]) => all.with(at, byte), bytes));

describe("a damaged model gives a placed error, or a model that can be exported", PATIENCE, () => {
  it("in a .bom file", () => {
    const exported = writeBom(load({ "m.xml": '<a xmlns="urn:a" b-c="1"><d e="f">2</d></a>' }));
    const texts = mutatedText([LIBRARY, exported]);
    expect(crashAmong(texts, (text) => expectRoundTrip(load({ "m.bom": text })))).toBeUndefined();
  });

  it("in a .voc file", () => {
    const texts = mutatedText(["# a\nA#label = caf\\u00E9 \\\n  noir\n@a\\ b#plural: c\n"]);
    expect(
      crashAmong(texts, (text) => expectRoundTrip(load({ "m.bom": "class A {}", "m_en.voc": text }))),
    ).toBeUndefined();
  });

  it("in a JAR", () => {
    expect(crashAmong(damaged(JAR), (bytes) => load({ "m.jar": bytes }))).toBeUndefined();
  });

  it("in a class file", () => {
    const entries = unzipSync(JAR, { filter: ({ name }) => /(Customers?|Line|Page|Party)\.class$/.test(name) });
    const changes = fc.oneof(
      ...Object.entries(entries).map(([name, bytes]) => damaged(bytes).map((each) => ({ [name]: each }))),
    );
    const read = (change) => expectRoundTrip(load({ "m.jar": zipSync({ ...entries, ...change }, { level: 0 }) }));
    expect(crashAmong(changes, read)).toBeUndefined();
  });
});
