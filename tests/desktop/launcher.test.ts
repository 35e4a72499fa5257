import { chmodSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { argumentsFor, launchFrom, READY } from "../../main/desktop/arguments.js";
import { runDesktop } from "../../main/desktop/launcher.js";
import { temporary } from "../workspace/temporary.js";

const launch = { paths: [resolve("my rules.sch")], messages: [resolve("a=b.xml")] };
const env = { DISPLAY: "unused" };
const PACKAGE = { "node_modules/electron/package.json": "{}" };

/** A package whose Electron is this Node script. */
function withElectron(script: string) {
  const binary = "node_modules/electron/dist/electron";
  const at = temporary({
    ...PACKAGE,
    "node_modules/electron/path.txt": "electron",
    [binary]: `#!${process.execPath}\n${script}`,
  });
  chmodSync(at(binary), 0o755);
  return at;
}

it("reads back its own arguments, with or without the app's path, among Chromium's switches", () => {
  expect(launchFrom(["electron", "--inspect=0", ".", ...argumentsFor(launch)], true)).toEqual(launch);
  expect(launchFrom(["rulewright", ...argumentsFor(launch), "--no-sandbox"], false)).toEqual(launch);
});

it("says why a download failed", async () => {
  const at = temporary({
    ...PACKAGE,
    "node_modules/electron/install.js": "console.error('TypeError: fetch failed\\n  at x')",
  });
  expect(await runDesktop(at(), launch, env)).toBe("Electron could not be downloaded: TypeError: fetch failed.");
});

it.runIf(process.platform === "linux")("downloads nothing where there is no display", async () => {
  expect(await runDesktop(temporary(PACKAGE)(), launch, {})).toContain("no display");
});

describe.runIf(process.platform !== "win32")("starting", () => {
  it("passes the files on, but not ELECTRON_RUN_AS_NODE", async () => {
    const at = withElectron(`require("fs").writeFileSync(process.argv[2] + "/seen",
      JSON.stringify([process.argv.slice(1), "ELECTRON_RUN_AS_NODE" in process.env]))`);
    expect(await runDesktop(at(), launch, { ...env, ELECTRON_RUN_AS_NODE: "1" })).toBeUndefined();
    const [argv, asNode] = JSON.parse(readFileSync(at("seen"), "utf8"));
    expect([launchFrom(argv, true), asNode]).toEqual([launch, false]);
  });

  it.each([
    ["[1:FATAL:host.cc(163)] The SUID sandbox helper binary was found, but", /sudo chmod 4755 '.*chrome-sandbox'$/],
    ["[1:FATAL:main.cc(288)] Running as root without --no-sandbox is not supported.", /does not run as root\.$/],
    ["noise\n[1:ERROR:x11.cc(245)] Missing X server\nmore", /^Electron did not start: Missing X server\.$/],
    ["", /^Electron did not start: exit status 3\.$/],
    [READY, /^Electron stopped with exit status 3\.$/],
  ])("gives one line for %j", async (output, reason) => {
    const at = withElectron(`console.error(${JSON.stringify(output)}); process.exitCode = 3`);
    expect(await runDesktop(at(), launch, env)).toMatch(reason);
  });
});
