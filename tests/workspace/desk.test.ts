import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { Desk } from "../../main/workspace/desk.js";
import { listFolder } from "../../main/workspace/folders.js";
import { temporary } from "./temporary.js";

function installed(more = {}) {
  const samples = [{ title: "One", rules: "one/r.sch", messages: ["one/bad.xml", "one/good.xml"] }];
  const at = temporary({
    "package.json": '{"version": "1.2.3"}',
    "samples/index.json": JSON.stringify({ version: 1, samples }),
    "samples/one/r.sch": "original",
    "samples/one/bad.xml": "<bad/>",
    "samples/one/good.xml": "<good/>",
    "work/a.SCH": "",
    "work/rules.xml": '<schema xmlns="http://purl.oclc.org/dsdl/schematron"/>',
    "work/m.xml": "<m/>",
    ...more,
  });
  const desk = (...paths: string[]) => new Desk(at(), at("home"), () => ({ paths: paths.map(at), messages: [] }));
  return { at, desk };
}

describe("start", () => {
  it("shows a copy of the first sample, with its failing message", async () => {
    const { at, desk } = installed();
    expect(await desk().start(false)).toMatchObject({
      version: "1.2.3",
      rules: at("home/samples/one/r.sch"),
      messages: [at("home/samples/one/bad.xml")],
      folder: at("home/samples/one"),
    });
  });

  it("sorts the named paths by their content", async () => {
    const { at, desk } = installed();
    const both = await desk("work/m.xml", "work/rules.xml").start(false);
    expect(both).toMatchObject({ rules: at("work/rules.xml"), messages: [at("work/m.xml")] });
    expect(await desk("work").start(false)).toMatchObject({ rules: at("work/a.SCH"), folder: at("work") });
  });

  it("goes back to the latest files, after a reload and after a restart, unless they are gone", async () => {
    const { at, desk } = installed();
    const first = desk("work/a.SCH");
    await first.start(false);
    await first.updateSettings({ recent: [at("work/rules.xml"), at("work/a.SCH")] });
    await first.remember([at("work/m.xml")]);
    const latest = { rules: at("work/rules.xml"), messages: [at("work/m.xml")] };
    expect(await first.start(false)).toMatchObject(latest);
    expect(await desk().start(false)).toMatchObject(latest);
    rmSync(latest.rules);
    rmSync(latest.messages[0]);
    expect(await desk().start(false)).toMatchObject({ rules: at("work/a.SCH"), messages: [] });
  });
});

it("keeps an edited copy of a sample, and restores a deleted one", async () => {
  const { desk } = installed();
  const [{ rules, messages }] = await desk().samples();
  writeFileSync(rules, "edited");
  rmSync(messages[0]);
  await desk().samples();
  expect([rules, messages[0]].map((file) => readFileSync(file, "utf8"))).toEqual(["edited", "<bad/>"]);
});

describe("settings", () => {
  it("are stored with a version, and merged with another instance's", async () => {
    const { at, desk } = installed();
    const [one, other] = [desk(), desk()];
    await one.updateSettings({ theme: "dark" });
    await other.updateSettings({ layout: { files: 200 } });
    await one.updateSettings({ recent: [], theme: undefined });
    const stored = JSON.parse(readFileSync(at("home/settings.json"), "utf8"));
    expect(stored).toMatchObject({ version: 1, theme: "dark", layout: { files: 200 } });
  });

  it.each(["{", "null", '{"version": 1, "theme": 3}'])("set a damaged file aside: %s", async (damaged) => {
    const { at, desk } = installed({ "home/settings.json": damaged });
    expect(await desk().theme()).toBe("system");
    await desk().updateSettings({ theme: "light" });
    expect(await desk().theme()).toBe("light");
    expect(readFileSync(at("home/settings.json.damaged"), "utf8")).toBe(damaged);
  });

  it("leave a later version's file alone", async () => {
    const { at, desk } = installed({ "home/settings.json": '{"version": 2}' });
    expect(await desk().updateSettings({ theme: "dark" })).toMatchObject({ theme: "dark" });
    expect(readFileSync(at("home/settings.json"), "utf8")).toBe('{"version": 2}');
  });

  it("last for the run, as do the samples, where the home folder cannot be made", async () => {
    const desk = installed({ home: "a file" }).desk();
    await desk.updateSettings({ theme: "dark" });
    const { settings, rules, folder } = await desk.start(false);
    expect([settings.theme, readFileSync(rules!, "utf8")]).toEqual(["dark", "original"]);
    rmSync(dirname(folder), { recursive: true });
  });
});

it("lists folders first, then by name, without hidden entries", async () => {
  const at = temporary({ "a10.xml": "", "a9.xml": "", "B.sch": "", "z/x": "", ".hidden": "" });
  const { entries, parent } = await listFolder(at());
  expect(entries.map(({ name }) => name)).toEqual(["z", "a9.xml", "a10.xml", "B.sch"]);
  expect(parent).toBe(dirname(at()));
  expect(await listFolder(at("none"))).toMatchObject({ entries: [], error: "There is no such file or folder." });
});
