import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, utimesSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { merge, serialise, unsavedPart } from "../../main/workspace/recovery/record.js";
import { RecoveryStore } from "../../main/workspace/recovery/store.js";
import type { Kept } from "../../preload/features/recovery.js";
import { temporary } from "./temporary.js";

const kept = (text: string, file = "/desk/a.sch"): Kept => ({
  arrangement: {
    folder: "/desk",
    tabs: [{ file, kind: "rules", includes: [] }],
    panes: [{ file, view: "XML" }],
    activePane: 0,
    messages: ["/desk/a.xml"],
  },
  drafts: [{ file, kind: "rules", text, base: "b" }],
});

function storeIn(folder: string, attended?: () => boolean) {
  const store = new RecoveryStore(folder, attended);
  onTestFinished(() => store.release());
  return store;
}

it("reads version 1 as it was released", async () => {
  const record = `{"version":1,"arrangement":{"folder":"/desk","tabs":[{"file":"/desk/a.sch","kind":"rules","includes":[]}],
    "panes":[{"file":"/desk/a.sch","view":"XML"}],"activePane":0,"messages":["/desk/a.xml"]},
    "drafts":[{"file":"/desk/a.sch","kind":"rules","text":"\\ud800 é","base":"b"}]}`;
  const at = temporary({ [`${spawnSync(process.execPath, ["-v"]).pid}-a.json`]: record });
  expect(await storeIn(at()).recover()).toEqual({ kept: kept("\ud800 é"), warnings: [] });
  expect(readdirSync(at())).toHaveLength(1);
});

it("leaves the record of a running process, unless it has long been silent", async () => {
  const name = `${process.ppid}-a.json`;
  const at = temporary({ [name]: serialise(kept("theirs")) });
  const store = storeIn(at());
  expect((await store.recover()).kept).toBeUndefined();
  await store.keep(kept("mine"));
  expect(readFileSync(at(name), "utf8")).toContain("theirs");
  utimesSync(at(name), 1, 1);
  expect((await storeIn(at()).recover()).kept).toEqual(kept("theirs"));
});

it("gives a record whose window is out of reach to just one of two windows that start together", async () => {
  const at = temporary();
  await storeIn(at(), () => false).keep(kept("once"));
  const found = await Promise.all([storeIn(at()).recover(), storeIn(at()).recover()]);
  expect(found.flatMap((each) => each.kept ?? [])).toEqual([kept("once")]);
  expect(found.flatMap((each) => each.warnings)).toEqual([]);
});

it.each(["", "{", "null", '{"version":1}', serialise(kept("a", "relative.sch"))])(
  "sets aside the damaged record %j, and still reads the others",
  async (text) => {
    const at = temporary({ "bad.json": text, "good.json": serialise(kept("good")) });
    const warnings = [expect.stringContaining(at("bad.json.damaged"))];
    expect(await storeIn(at()).recover()).toEqual({ kept: kept("good"), warnings });
    expect(readFileSync(at("bad.json.damaged"), "utf8")).toBe(text);
  },
);

it("clears away an interrupted write, but not one that may be going on", async () => {
  const at = temporary({ ".old.tmp": "{", ".new.tmp": "{" });
  utimesSync(at(".old.tmp"), 1, 1);
  expect(await storeIn(at()).recover()).toEqual({ warnings: [] });
  expect(readdirSync(at())).toEqual([".new.tmp"]);
});

it("leaves a later version's record alone", async () => {
  const at = temporary({ "later.json": '{"version":2}' });
  expect((await storeIn(at()).recover()).warnings).toEqual([expect.stringContaining("later version")]);
  expect(readdirSync(at())).toEqual(["later.json"]);
});

it("loses none of several windows' texts for one file", () => {
  const { drafts, arrangement } = ["two", "one", "three"].map((text) => kept(text)).reduce(merge, kept("one"));
  const files = ["/desk/a.sch", "untitled:a (recovered).sch", "untitled:a (recovered 2).sch"];
  expect(drafts.map(({ text }) => text)).toEqual(["one", "two", "three"]);
  expect(drafts.map(({ file }) => file)).toEqual(files);
  expect(arrangement.tabs.map(({ file }) => file)).toEqual(files);
});

it("counts rules as unsaved when only a file that they include is", () => {
  const { arrangement, drafts } = kept("part", "/desk/part.sch");
  const main = { file: "/desk/main.sch", kind: "rules", includes: ["/desk/part.sch"] } as const;
  const tabs = [main, { file: "/desk/clean.sch", kind: "rules", includes: [] } as const];
  expect(unsavedPart({ arrangement: { ...arrangement, tabs }, drafts }).arrangement).toMatchObject({
    tabs: [main],
    messages: [],
  });
});
