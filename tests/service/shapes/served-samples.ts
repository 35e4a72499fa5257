import { readFileSync, readdirSync } from "node:fs";
import { cheapHash, serve } from "../http/served.js";

/** Serves a sample with a `.bom` model and one with an XSD, to the user `ann`. */
export async function serveSamples(role: string) {
  const files = ["customer", "lending"].flatMap((app) =>
    readdirSync(`samples/${app}`).map((name) => [
      `rules/${app}/${name}`,
      readFileSync(`samples/${app}/${name}`, "utf8"),
    ]),
  );
  const users = { version: 1, users: { ann: { password: await cheapHash(), roles: [role] } } };
  return serve(
    { ...Object.fromEntries(files), "users.json": JSON.stringify(users) },
    "--users",
    "users.json",
    "--jobs",
    "1",
  );
}
