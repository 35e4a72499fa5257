import { linkSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import type { Address, Refusal } from "../../main/service/decisions.js";
import { nameOf } from "../../main/service/rulesets/layout.js";
import { type DecisionsOptions, openDecisions } from "../../main/service/rulesets/open.js";
import { Pool } from "../../main/service/rulesets/pool.js";
import { emptySnapshot } from "../../main/service/rulesets/snapshot.js";
import { schemaOf } from "../authoring/compile.js";
import { temporary } from "../workspace/temporary.js";

const built = mkdtempSync(join(tmpdir(), "rulewright-"));
const workerFile = join(built, "worker.mjs");
beforeAll(() =>
  build({
    entryPoints: ["main/service/rulesets/worker.ts"],
    outfile: workerFile,
    bundle: true,
    platform: "node",
    format: "esm",
  }),
);
afterAll(() => rmSync(built, { recursive: true }));

const ENDLESS = "some $a in 1 to 100000, $b in 1 to 100000, $c in 1 to 100000 satisfies $a + $b + $c lt count(*)";
const part = (select: string) => `<pattern xmlns="http://purl.oclc.org/dsdl/schematron">
<rule context="spin"><assert id="ENDLESS" test="${ENDLESS}">No.</assert></rule>
<rule context="ask"><report test="true()"><value-of select="${select}"/></report></rule></pattern>`;
const saying = (select: string) => schemaOf(part(select));
const RULES = { app: "app", ruleset: "rules" };
const soon = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000 });

async function serve(folder: string, options: Partial<DecisionsOptions> = {}) {
  const lines: string[] = [];
  const log = (line: string) => void lines.push(line);
  const decisions = await openDecisions(folder, { jobs: 1, workerFile, log, ...options });
  onTestFinished(() => decisions.close());
  const send = async (message: object, address: Address = RULES) => {
    const request = {
      body: new TextEncoder().encode(JSON.stringify(message)),
      format: "json",
      wantsSvrl: false,
    } as const;
    return Buffer.from((await decisions.decide(decisions.find(address)!, request)).body).toString();
  };
  const says = async (ask = "", address?: Address) => /"text": "(.*)"/.exec(await send({ ask }, address))?.[1];
  const spin = () => send({ spin: 1 }).catch((refusal: Refusal) => refusal);
  return { decisions, send, says, spin, logged: () => lines.join("\n") };
}

describe("the catalogue", () => {
  it("answers with the newest version that has the ruleset, and serves nothing else", async () => {
    const at = temporary({
      "app/rules.sch": saying("'plain'"),
      "app/1.9/rules.sch": saying("'1.9'"),
      "app/1.10/rules.sch": saying("'1.10'"),
      "app/2/other.sch": saying("'other'"),
      "app/2/base.sch": saying("'only extended'"),
      "app/2/.deployment.json": '{"version": 1, "rulesets": ["other.sch"]}',
      "app/3/rules.sch": saying("1 +"),
      "app/.4/rules.sch": saying("'hidden'"),
      "app/old/rules.sch": saying("'no version'"),
      "app/part.sch": part("'part'"),
      "top.sch": saying("'no app'"),
    });
    const { decisions, says, logged } = await serve(at());
    expect(decisions.list().map(nameOf)).toEqual(["app/2/other", "app/1.10/rules", "app/1.9/rules", "app/rules"]);
    expect(await says()).toBe("1.10");
    expect(await says("", { ...RULES, version: "1.9.0" })).toBe("1.9");
    for (const version of ["2", "3", "old", "..", ""]) expect(decisions.find({ ...RULES, version })).toBeUndefined();
    expect(logged()).toContain("app/3/rules does not compile, and is not served.");
    expect(logged()).not.toContain("part");
  });

  it("serves what a version lists in its own folders, and nothing above them", async () => {
    const listed = ["orders/rules.sch", "../../above.sch", "missing.sch"];
    const at = temporary({
      "app/1/orders/rules.sch": schemaOf('<include href="../common/x.sch"/>'),
      "app/1/common/x.sch": part("'common'"),
      "app/1/.deployment.json": JSON.stringify({ version: 1, rulesets: listed }),
      "above.sch": saying("1"),
    });
    const { decisions, says } = await serve(at());
    expect(decisions.list().map(nameOf)).toEqual(["app/1/rules"]);
    expect(await says()).toBe("common");
  });

  it("picks up a version that comes and goes", async () => {
    const at = temporary({ "app/1/rules.sch": saying("1"), "app/.next/rules.sch": saying("2") });
    const { says } = await serve(at());
    renameSync(at("app/.next"), at("app/2"));
    await soon(async () => expect(await says()).toBe("2"));
    rmSync(at("app/2"), { recursive: true });
    await soon(async () => expect(await says()).toBe("1"));
  });

  it("keeps the last good rules, even on a fresh worker, until they are mended", async () => {
    const at = temporary({ "app/rules.sch": schemaOf('<include href="part.sch"/>'), "app/part.sch": part("'good'") });
    const { says, spin, logged } = await serve(at(), { seconds: 0.5 });
    writeFileSync(at("app/part.sch"), part("1 +"));
    await soon(() => expect(logged()).toContain(`the last good one keeps serving.\n${at("app/part.sch")}:3:`));
    expect(await spin()).toMatchObject({ code: "timeout" });
    expect(await says()).toBe("good");
    writeFileSync(at("app/part.sch"), part("'better'"));
    await soon(async () => expect(await says()).toBe("better"));
  });

  it("picks up look-up files, whether the rules or a message names them, but not a malformed one", async () => {
    const at = temporary({
      "app/rules.sch": saying("concat(doc('fixed.xml'), doc(string(.)))"),
      "app/fixed.xml": "<a>1</a>",
      "app/named.xml": "<a>1</a>",
    });
    const { says, logged } = await serve(at());
    expect(await says("named.xml")).toBe("11");
    writeFileSync(at("app/named.xml"), "<a>2</a>");
    await soon(async () => expect(await says("named.xml")).toBe("12"));
    writeFileSync(at("app/fixed.xml"), "<a>2");
    await soon(() => expect(logged()).toContain(`${at("app/fixed.xml")}:1:`));
    expect(await says("named.xml")).toBe("12");
    writeFileSync(at("app/fixed.xml"), "<a>2</a>");
    await soon(async () => expect(await says("named.xml")).toBe("22"));
  });

  it("picks up the model, but not a broken one", async () => {
    const xsd = (name: string) => `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="order">
<complexType><sequence><element name="${name}" type="string"/></sequence></complexType></element></schema>`;
    const vocabulary = '<rw:vocabulary xmlns:rw="urn:rulewright:annotations" version="1" model="model.xsd"/>';
    const at = temporary({ "app/rules.sch": schemaOf(vocabulary + part("1")), "app/model.xsd": xsd("before") });
    const { decisions, logged } = await serve(at());
    const sample = async () =>
      Buffer.from(
        (await decisions.describe(decisions.find(RULES)!, { kind: "xml", endpoint: "", needsLogin: false })).body,
      ).toString();
    writeFileSync(at("app/model.xsd"), "<schema");
    await soon(() => expect(logged()).toContain("The model model.xsd cannot be used"));
    expect(await sample()).toContain("before");
    writeFileSync(at("app/model.xsd"), xsd("after"));
    await soon(async () => expect(await sample()).toContain("after"));
  });
});

describe("what rules may read", () => {
  const SECRET = "<a>classified</a>";

  it.each(["doc", "unparsed-text"])("keeps %s() inside the folder, and tells no path", async (reader) => {
    const at = temporary({
      "served/app/rules.sch": saying(`${reader}(string(.))`),
      "served/common/open.xml": "<a>public</a>",
      "served/app/.hidden.xml": SECRET,
      "served/.git/config.xml": SECRET,
      "served/users.xml": SECRET,
      "served-too/secret.xml": SECRET,
      "secret.xml": SECRET,
    });
    symlinkSync(at("secret.xml"), at("served/app/out.xml"));
    symlinkSync(at(), at("served/app/up"));
    symlinkSync(at("served/app/.hidden.xml"), at("served/app/shown.xml"));
    symlinkSync(at("served/common/open.xml"), at("served/app/in.xml"));
    symlinkSync("loop.xml", at("served/app/loop.xml"));
    linkSync(at("served/users.xml"), at("served/app/twin.xml"));
    const { send, says } = await serve(at("served"), { forbidden: [at("served/users.xml")] });
    for (const href of ["../common/open.xml", "in.xml", at("served/common/open.xml")])
      expect(await says(href)).toContain("public");
    const above = ["../../secret.xml", "%2e%2e/%2e%2e/secret.xml", "../../served-too/secret.xml", "../../absent.xml"];
    const linked = ["out.xml", "up/secret.xml", "shown.xml", "twin.xml"];
    const relative = [...above, ...linked, ".hidden.xml", "../.git/config.xml", "../users.xml"];
    for (const href of [...relative, at("secret.xml"), pathToFileURL(at("secret.xml")).href])
      expect(`${href}: ${await says(href)}`).toContain("may read only the files that are served");
    for (const ask of [...relative, "absent.xml", "loop.xml", "a%00b", "a".repeat(300)]) {
      const answer = await send({ ask });
      expect(answer).toContain("Cannot read");
      expect(answer).not.toContain(at());
    }
  });

  it("serves neither rules that lie outside, nor rules that include some", async () => {
    const at = temporary({
      "served/app/rules.sch": schemaOf('<include href="../../part.sch"/>'),
      "part.sch": part("1"),
      "outside/rules.sch": saying("1"),
    });
    mkdirSync(at("served/other"));
    symlinkSync(at("outside/rules.sch"), at("served/other/rules.sch"));
    symlinkSync(at("outside"), at("served/linked"));
    const { decisions, logged } = await serve(at("served"));
    expect(decisions.list()).toEqual([]);
    expect(logged()).toContain("may read only the files that are served");
  });
});

describe("the pool", () => {
  const folder = () => temporary({ "app/rules.sch": saying(".") })();

  it("names a rule that runs past the time limit, and answers others meanwhile", async () => {
    const { says, spin } = await serve(folder(), { jobs: 2, seconds: 2 });
    await Promise.all([says(), says()]);
    const spinning = spin();
    expect(await Promise.race([spinning, says("meanwhile")])).toBe("meanwhile");
    expect(await spinning).toMatchObject({ status: 500, code: "timeout", message: expect.stringContaining("ENDLESS") });
    expect(await Promise.all([says("a"), says("b")])).toEqual(["a", "b"]);
  });

  it("refuses when the queue is full, and finishes the rest on closing", async () => {
    const { decisions, says } = await serve(folder(), { queue: 2 });
    const accepted = Promise.all(["a", "b", "c"].map((ask) => says(ask)));
    await expect(says("d")).rejects.toMatchObject({ status: 503, headers: { "Retry-After": "1" } });
    await decisions.close();
    expect(await accepted).toEqual(["a", "b", "c"]);
    await expect(says("e")).rejects.toMatchObject({ status: 503, code: "stopping" });
  });

  it("replaces a worker that dies or hangs", async () => {
    const at = temporary({
      "worker.mjs": `import { parentPort } from "node:worker_threads";
parentPort.on("message", ({ deployed: { file } }) => {
  if (file === "exit") process.exit(3);
  if (file === "throw") throw new TypeError("a caller's words");
  while (file === "hang");
  parentPort.postMessage({ kind: "answer" });
});`,
    });
    const setting = { bounds: { folder: at(), realFolder: at(), forbidden: [] }, seconds: 1, compilingSeconds: 1 };
    const pool = new Pool({ workerFile: at("worker.mjs"), setting, jobs: 1, queue: 9, patienceSeconds: 3 });
    onTestFinished(() => pool.close());
    const request = { kind: "xml", endpoint: "", needsLogin: false } as const;
    const call = (file: string) =>
      pool.call({ kind: "describe", request, deployed: { ...RULES, file, generation: 1 }, sweep: 0 }, emptySnapshot());
    const replies = await Promise.all(["exit", "throw", "hang", "fine"].map(call));
    expect(replies.map(({ kind }) => kind)).toEqual(["failure", "failure", "refusal", "answer"]);
    expect(JSON.stringify(replies)).not.toContain("words");
  });
});
