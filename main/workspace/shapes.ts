/** The shapes that many arguments have. */
import { isAbsolute } from "node:path";
import { z } from "zod";

export const text = z.string();
export const offset = z.int().nonnegative();
export const path = text.refine((file) => isAbsolute(file) && !file.includes("\0"), "Expected an absolute path");
export const file = z.union([path, text.startsWith("untitled:")], "Expected an absolute path or untitled:NAME");
export const node = z.object({ file, from: offset });
export const purpose = z.enum(["rules", "message", "xsd", "model", "report", "text", "tests", "csv", "folder"]);
export const validation = z.object({ rules: file, message: file, phase: text.optional(), xsd: path.optional() });
export const context = z.object({ rules: file, item: node, message: file, node: offset }).partial();
