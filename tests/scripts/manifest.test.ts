import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

const { scripts, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

it.each(Object.entries<string>(scripts))("npm run %s needs no POSIX shell", (_name, script) => {
  for (const command of script.split(" && ")) {
    const [program] = command.split(" ");
    expect(["node", ...Object.keys(devDependencies)]).toContain(program);
    expect(command).toMatch(/^[\w ./:=-]+$/);
  }
});

it("tells users to install the Electron that the app is written for", () => {
  expect(readFileSync("docs/installing.md", "utf8")).toContain(`electron@${devDependencies.electron}`);
});
