import { existsSync } from "node:fs";
import { mkdir, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import type { FileApi } from "../../preload/api.js";
import { writeAtomically } from "./disk.js";

export type Samples = Awaited<ReturnType<FileApi["samples"]>>;

const indexSchema = z.object({
  version: z.literal(1),
  samples: z.array(z.object({ title: z.string(), rules: z.string(), messages: z.array(z.string()) })),
});

/** By reading and writing, which works from inside an asar archive and does not copy a read-only mode. */
async function copyMissing(from: string, to: string): Promise<void> {
  await mkdir(to, { recursive: true });
  for (const entry of await readdir(from, { withFileTypes: true })) {
    const [source, copy] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) await copyMissing(source, copy);
    else if (!existsSync(copy)) await writeAtomically(copy, await readFile(source));
  }
}

/** Copies the samples to where they can be edited. An edited copy is kept, and a deleted one comes back. */
export async function copySamples(originals: string, copies: string): Promise<Samples> {
  const { samples } = indexSchema.parse(JSON.parse(await readFile(join(originals, "index.json"), "utf8")));
  await copyMissing(originals, copies);
  return samples.map(({ title, rules, messages }) => ({
    title,
    rules: join(copies, rules),
    messages: messages.map((message) => join(copies, message)),
  }));
}
