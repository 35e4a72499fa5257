import { expect, it } from "vitest";
import { parseUsers } from "../../main/service/access/users.js";
import { crashAmong, mutatedJson, mutatedText, PATIENCE } from "./mutations.js";

const password = `$scrypt$ln=15,r=8,p=3$${"s".repeat(22)}$${"k".repeat(43)}`;
const SEEDS = [
  JSON.stringify({
    version: 1,
    users: { ann: { password, roles: ["resMonitors"], groups: ["staff"] } },
    groups: { staff: { roles: ["lenders"] } },
    apps: { loans: { roles: ["lenders"] } },
  }),
];

it.each([mutatedText, mutatedJson])("a damaged users file gives users or problems", PATIENCE, (mutated) =>
  expect(crashAmong(mutated(SEEDS), (text: string) => void parseUsers("users.json", text))).toBeUndefined(),
);
