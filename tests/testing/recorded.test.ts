import { expect, it } from "vitest";
import { recordingOf } from "../../main/testing/formats/recorded.js";
import { runnerOver } from "./suite.js";

const run = (message: string, recording?: string) =>
  runnerOver({ "r.context.xml": message, ...(recording ? { "r.expected.json": recording } : {}) }).run("r.context.xml");
const record = (message: string): string => recordingOf(run(message).results[0].run?.findings ?? []);

it("skips a message with no recording, and gives its findings", () => {
  expect(run("<n>6</n>").results).toMatchObject([{ status: "skipped", run: { findings: [{ id: "small" }] } }]);
});

it("records what survives a new layout", () => {
  expect(JSON.parse(record("<n>6</n>"))).toEqual({
    version: 1,
    findings: [{ kind: "assert", id: "small", severity: "fatal", location: "/Q{}n[1]", text: "Too big." }],
  });
  expect(run("\n\n  <n>7</n>", record("<n>6</n>")).results[0].status).toBe("passed");
});

it.each([
  ["<n>6</n>", "<n>1</n>", "fatal small at /Q{}n[1]: Too big.", "no such finding"],
  ["<n>1</n>", "<n>0</n>", "no finding but those recorded", "warning zero at /Q{}n[1]: Nothing."],
])("shows what differs between %s and %s", (before, after, expected, actual) => {
  expect(run(after, record(before)).results[0].judgements).toEqual([{ status: "failed", expected, actual }]);
});

it("counts equal findings", () => {
  const { findings } = JSON.parse(record("<n>6</n>"));
  const twice = JSON.stringify({ version: 1, findings: [...findings, ...findings] });
  expect(run("<n>6</n>", twice).results[0].status).toBe("failed");
});

it.each([
  ["{", "malformed-json"],
  ["[]", "bad-recording"],
  ['{"version": 2, "findings": []}', "bad-recording"],
  ['{"version": 1, "findings": [{"id": "small"}]}', "bad-recording"],
])("refuses the recording %s", (recording, code) => {
  expect(run("<n>1</n>", recording)).toMatchObject({ results: [], problems: [{ code }] });
});

it.each([
  [{ "x.context.xml": "<n/>" }, "no-rules"],
  [{ "r.expected.json": recordingOf([]) }, "no-message"],
  [{ "r.context.xml": "<n/>", "r.context.json": "{}" }, "two-messages"],
])("says what is wrong with the set %j", (files, code) => {
  expect(runnerOver(files).run(Object.keys(files)[0]).problems).toMatchObject([{ code }]);
});
