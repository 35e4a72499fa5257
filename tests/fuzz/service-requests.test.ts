import { describe, expect, it } from "vitest";
import { parseXml } from "../../main/engine/tree/parse-xml.js";
import { Refusal } from "../../main/service/decisions.js";
import { refusalAnswer } from "../../main/service/shapes/refusal.js";
import { enveloped, rulesetOf } from "../service/shapes/ruleset.js";
import { PATIENCE, crashAmong, mutatedJson, mutatedXml } from "./mutations.js";

const { decide, describe: sample } = rulesetOf("lending");
const SOAP = enveloped(
  '<__DecisionID__>1</__DecisionID__><loan p:a="1"><purpose>home</purpose></loan>',
  "",
  'xmlns:p="p"',
);

const answering = (format: "json" | "xml" | "soap") => (text: string) => {
  let body: string;
  try {
    body = decide(format, text);
  } catch (error) {
    if (!(error instanceof Refusal) || error.status >= 500) throw error;
    body = refusalAnswer(error, format).body;
  }
  try {
    return format === "json" ? JSON.parse(body) : parseXml(body, "answer");
  } catch {
    throw new Error(`The answer is malformed: ${body}`);
  }
};

describe("a damaged request gets a well-formed answer or refusal", PATIENCE, () => {
  it("in JSON", () => expect(crashAmong(mutatedJson([sample("json")]), answering("json"))).toBeUndefined());
  it("in XML", () => expect(crashAmong(mutatedXml([sample("xml")]), answering("xml"))).toBeUndefined());
  it("in SOAP", () => expect(crashAmong(mutatedXml([SOAP]), answering("soap"))).toBeUndefined());
});
