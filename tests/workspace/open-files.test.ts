import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { buildSync } from "esbuild";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { OpenFiles } from "../../main/workspace/open-files.js";
import { temporary } from "./temporary.js";

const posix = process.platform !== "win32";
const SAVED = { status: "saved", encoding: expect.any(String) };
const latin1 = (text) => Buffer.from(text, "latin1");
const declare = (name) => `<?xml version="1.0" encoding="${name}"?>`;

async function opened(content: string | Uint8Array) {
  const at = temporary({ "a.xml": content });
  const events: unknown[] = [];
  const files = new OpenFiles((event) => events.push(event));
  onTestFinished(() => files.dispose());
  const file = at("a.xml");
  const result = await files.open(file);
  const save = (text, more = {}) => files.save({ file, text, ...more });
  const told = (event) => vi.waitFor(() => expect(events.at(-1)).toEqual({ kind: "file-changed", ...event }), 10_000);
  return { at, file, files, events, result, save, told, text: "text" in result ? result.text : "" };
}

function script(outfile: string, body: string) {
  const contents = `import { writeAtomically } from "../../main/workspace/disk.js"; ${body}`;
  buildSync({ stdin: { contents, resolveDir: import.meta.dirname }, bundle: true, platform: "node", outfile });
}

describe("a file's form", () => {
  it.each([
    ["UTF-8", "LF", (text) => Buffer.from(text)],
    ["UTF-8 with BOM", "CRLF", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16LE with BOM", "CR", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r")}`, "utf16le")],
    ["UTF-16BE", "mixed", (text) => Buffer.from(text.replace("\n", "\r\n"), "utf16le").swap16()],
    ["ISO-8859-1", "LF", (text) => latin1(`\n${declare("iso-8859-1")}${text}`)],
  ])("is kept for %s, %s", async (encoding, lineEnds, bytes) => {
    const { at, file, result, text, save } = await opened(bytes("<a>\né\n</a>\n"));
    expect(result).toMatchObject({ encoding, lineEnds, text: expect.stringContaining("<a>\né\n</a>\n") });
    expect(await save(text.replace("é", "è"))).toEqual(SAVED);
    expect(fs.readFileSync(file)).toEqual(bytes("<a>\nè\n</a>\n"));
    expect(await save(text)).toEqual(SAVED);
    expect(fs.readFileSync(file)).toEqual(bytes("<a>\né\n</a>\n"));
    expect(await save(text, { file: at("b.xml"), like: file })).toEqual(SAVED);
    expect(fs.readFileSync(at("b.xml"))).toEqual(fs.readFileSync(file));
    expect(fs.readdirSync(at())).toEqual(["a.xml", "b.xml"]);
  });

  it("keeps the code that a file uses for a character that has two", async () => {
    const bytes = (id) => latin1(`${declare("Shift_JIS")}\r\n<a id="${id}">\r\n\xfb\xfc</a>`);
    const { file, text, save } = await opened(bytes("old"));
    await save(text.replace("old", "new"));
    expect(fs.readFileSync(file)).toEqual(bytes("new"));
  });

  it("follows an edited declaration", async () => {
    const { file, save } = await opened(latin1(`${declare("ISO-8859-1")}<é/>`));
    await save(`${declare("UTF-8")}<é/>`);
    expect(fs.readFileSync(file, "utf8")).toBe(`${declare("UTF-8")}<é/>`);
    expect(await save(`${declare("UTF-9")}<é/>`)).toEqual({
      status: "failed",
      reason: expect.stringContaining("UTF-9"),
    });
  });

  it("fails a save that would drop a character, and says where", async () => {
    const { file, text, save } = await opened(`${declare("US-ASCII")}\n<a/>`);
    expect(await save(`${text}<!--€-->`)).toMatchObject({ reason: expect.stringMatching(/^Line 2, column 9: .*"€"/) });
    expect(fs.readFileSync(file, "utf8")).toBe(text);
  });
});

describe("bytes that contradict the declaration", () => {
  const [utf8, utf16] = [(text) => Buffer.from(text), (text) => Buffer.from(`\uFEFF${text}`, "utf16le")];
  const mixed = (text) => Buffer.concat(text.split(/(?=é)/).map((part, at) => (at ? latin1 : utf8)(part)));

  it.each([
    ["UTF-8", "windows-1252", latin1, "Byte 0xE0", utf8],
    ["UTF-8", "both", mixed, "Byte 0xE9", utf8],
    ["UTF-8", "UTF-16", utf16, "byte-order mark says UTF-16LE", utf8],
    ["UTF-16", "UTF-8", utf8, "not UTF-16", utf16],
    ["ISO-8859-1", "UTF-8 with a mark", (text) => utf8(`\uFEFF${text}`), "mark says UTF-8", latin1],
    ["US-ASCII", "UTF-8", utf8, "Byte 0xC3", (text) => utf8(text.replace("àèé", "&#xE0;&#xE8;&#xE9;"))],
  ])("open with the cause, and a save mends them: %s declared, %s written", async (label, _, bad, cause, good) => {
    const whole = `${declare(label)}\r\n<a>àèé</a>`;
    const { file, files, result, text, save } = await opened(bad(whole));
    expect(result).toMatchObject({ text: whole.replace("\r", ""), fault: { text: expect.stringContaining(cause) } });
    expect(await save(text)).toEqual(SAVED);
    expect(fs.readFileSync(file)).toEqual(good(whole));
    expect(await files.open(file)).not.toHaveProperty("fault");
  });

  it("are saved only under an encoding that is known", async () => {
    const { text, save } = await opened(latin1(`${declare("ANSI")}<é/>`));
    expect(await save(text)).toMatchObject({ reason: expect.stringContaining('"ANSI" is not supported') });
    expect(await save(text.replace("ANSI", "UTF-8"))).toEqual({ status: "saved", encoding: "UTF-8" });
  });

  it.each([
    ["UTF-16 that is cut short", utf16("<a/>").subarray(0, -1)],
    ["damaged Shift_JIS", latin1(`${declare("Shift_JIS")}<a>\x88\x9f\x88</a>`)],
    ["UTF-32", latin1("<\0\0\0a\0\0\0")],
  ])("stay closed where a guess would lose text: %s", async (_, bytes) =>
    expect((await opened(bytes)).result).toMatchObject({ problem: { code: "encoding" } }),
  );
});

describe("open", () => {
  it.each([
    ['<!-- <a> --><s:schema xmlns:s="http://purl.oclc.org/dsdl/schematron"><broken', true],
    ['\n<?xml version="1.0"?><pattern xmlns="http://www.ascc.net/xml/schematron"/>', true],
    ['<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:s="http://purl.oclc.org/dsdl/schematron"/>', false],
    ["", false],
  ])("tells rules from messages: %j", async (text, isRules) => {
    expect((await opened(text)).result).toMatchObject({ isRules });
  });

  it("gives the cause when it cannot read", async () => {
    const { at, files, result } = await opened(latin1("<a>\n\xe9\x01</a>"));
    expect(result).toMatchObject({ problem: { code: "encoding", line: 2, column: 1 } });
    expect(await files.open(at("no.xml"))).toMatchObject({
      problem: { text: expect.stringContaining("no such file") },
    });
    expect(await files.open(at())).toMatchObject({ problem: { text: expect.stringContaining("is a folder") } });
  });
});

describe("save", () => {
  it("sees a change that keeps the size and the time, and overwrites it only when asked", async () => {
    const { file, save } = await opened("<a/>");
    const { atime, mtime } = fs.statSync(file);
    fs.writeFileSync(file, "<b/>");
    fs.utimesSync(file, atime, mtime);
    expect(await save("<c/>")).toEqual({ status: "conflict" });
    expect(fs.readFileSync(file, "utf8")).toBe("<b/>");
    expect(await save("<c/>", { overwrite: true })).toEqual(SAVED);
    expect(fs.readFileSync(file, "utf8")).toBe("<c/>");
  });

  it("does not replace a file that is not open", async () => {
    const { file, files, save } = await opened("<a/>");
    await files.close(file);
    expect(await save("<b/>")).toEqual({ status: "conflict" });
  });

  it("brings back a deleted file", async () => {
    const { file, save } = await opened("<a/>\r\n");
    fs.rmSync(file);
    expect(await save("<b/>\n")).toEqual(SAVED);
    expect(fs.readFileSync(file, "utf8")).toBe("<b/>\r\n");
  });

  it("takes saves in order", async () => {
    const { file, save } = await opened("<a/>");
    expect(await Promise.all([save("<b/>".padEnd(1e6)), save("<c/>")])).toEqual([SAVED, SAVED]);
    expect(fs.readFileSync(file, "utf8")).toBe("<c/>");
  });

  it("says why it failed", async () => {
    const { at, file, save } = await opened("<a/>");
    expect(await save("<b/>", { file: at("no/b.xml") })).toMatchObject({ reason: "There is no such file or folder." });
    fs.chmodSync(file, 0o444);
    expect(await save("<b/>")).toEqual({ status: "failed", reason: "The file is read-only." });
    expect(fs.readFileSync(file, "utf8")).toBe("<a/>");
  });

  it.runIf(posix)("keeps a link and the permissions, even when the link's target has gone", async () => {
    const { at, file, files, save } = await opened("<a/>");
    fs.chmodSync(file, 0o662);
    fs.symlinkSync("a.xml", at("link.xml"));
    await files.open(at("link.xml"));
    await save("<b/>", { file: at("link.xml") });
    expect([fs.readFileSync(file, "utf8"), fs.statSync(file).mode & 0o777]).toEqual(["<b/>", 0o662]);
    fs.rmSync(file);
    await save("<c/>", { file: at("link.xml") });
    expect([fs.readFileSync(file, "utf8"), fs.readlinkSync(at("link.xml"))]).toEqual(["<c/>", "a.xml"]);
  });

  it.runIf(posix)("leaves the old content when the disk takes only a part of the new", () => {
    const at = temporary({ "a.xml": "<a/>" });
    script(at("save.cjs"), 'writeAtomically("a.xml", new Uint8Array(1e6)).catch((error) => console.log(error.code));');
    const run = spawnSync("sh", ["-c", 'ulimit -f 8 && exec "$0" save.cjs', process.execPath], { cwd: at() });
    expect(String(run.stdout)).toBe("EFBIG\n");
    expect(fs.readFileSync(at("a.xml"), "utf8")).toBe("<a/>");
    expect(fs.readdirSync(at())).toEqual(["a.xml", "save.cjs"]);
  });

  it("leaves the old content when it is killed half-way, and the next save works", async () => {
    const { at, file, save } = await opened("<a/>");
    // The content comes in two pieces, and the second never does.
    const halves =
      'async function* () { yield "<b>"; console.log("half"); await new Promise(() => process.stdin.resume()); }';
    script(at("save.cjs"), `writeAtomically("a.xml", (${halves})());`);
    const child = spawn(process.execPath, ["save.cjs"], { cwd: at() });
    await once(child.stdout, "data");
    child.kill("SIGKILL");
    await once(child, "exit");
    const [draft] = fs.readdirSync(at()).filter((name) => name.endsWith(".tmp"));
    expect([file, at(draft)].map((each) => fs.readFileSync(each, "utf8"))).toEqual(["<a/>", "<b>"]);
    expect(await save("<c/>")).toEqual(SAVED);
  });
});

describe("watching", () => {
  it("reports a replacement, a deletion and a return, but not its own save", async () => {
    const { at, file, events, save, told } = await opened("<a/>");
    await save("<mine/>");
    await new Promise((resume) => setTimeout(resume, 300));
    expect(events).toEqual([]);
    fs.writeFileSync(at("new"), "<b/>");
    fs.renameSync(at("new"), file);
    await told({ file, deleted: false });
    fs.rmSync(file);
    await told({ file, deleted: true });
    fs.writeFileSync(file, "<c/>");
    await told({ file, deleted: false });
  });

  it.runIf(posix)("follows a link into another folder", async () => {
    const { file, files, events, told } = await opened("<a/>");
    await files.close(file);
    const link = temporary()("link.xml");
    fs.symlinkSync(file, link);
    await files.open(link);
    fs.rmSync(file);
    await told({ file: link, deleted: true });
    fs.writeFileSync(file, "<b/>");
    await told({ file: link, deleted: false });
    expect(events).toHaveLength(2);
  });
});
