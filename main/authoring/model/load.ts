/** Loads a model of any kind, and keeps it for as long as the files that it came from stay the same. */
import { ProblemError, refuse, startOf } from "../../engine/problem.js";
import { bytesOfModel, importBom } from "./bom.js";
import { importJar } from "./jar.js";
import type { ModelFiles, ObjectModel } from "./model.js";
import { importSamples } from "./samples.js";
import { importXsd } from "./xsd.js";

const hasEnding = (file: string, ...endings: string[]): boolean =>
  endings.some((ending) => file.toLowerCase().endsWith(ending));

/** For a file whose name says nothing, or says only that it is XML. */
function endingByContent(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) return ".jar";
  // Without the bytes of a byte-order mark, and the zeros of UTF-16.
  const start = String.fromCharCode(...bytes.subarray(0, 16_384).filter((byte) => byte > 0 && byte < 0x80)).trimStart();
  if (/^[[{]/.test(start)) return ".json";
  if (!start.startsWith("<")) return /\b(?:class|interface)\s[^{]*\{/.test(start) ? ".bom" : undefined;
  const root = /<[^?!][^>]*/.exec(start.replace(/<!--[^]*?-->/g, ""))?.[0] ?? "";
  const [, prefix] = /^<(?:([^\s:]+):)?schema\s/.exec(root) ?? [root, null];
  if (prefix === null) return ".xml";
  const declaration = `xmlns${prefix ? `:${prefix}` : ""}="http://www.w3.org/2001/XMLSchema"`;
  return root.replaceAll("'", '"').replace(/\s/g, "").includes(declaration) ? ".xsd" : ".xml";
}

function importAny(file: string, files: ModelFiles): ObjectModel {
  const folder = `${file.replace(/[/\\]$/, "")}${file.includes("\\") ? "\\" : "/"}`;
  const inside = files
    .siblings(`${folder}*`)
    .toSorted()
    .map((name) => folder + name);
  if (inside.length > 0) {
    const samples = inside.filter(
      (name) => hasEnding(name, ".xml", ".json") && !hasEnding(name, ".tests.json", ".expected.json"),
    );
    if (samples.length > 0) return importSamples(samples, files);
    const boms = inside.filter((name) => hasEnding(name, ".bom"));
    if (boms.length > 0) return importBom(boms, files);
    refuse(startOf(file), "unknown-model", "This folder has no .xml, .json or .bom files. Name the model's own file.");
  }
  const bytes = bytesOfModel(file, files);
  switch ([".bom", ".xsd", ".jar", ".json"].find((ending) => hasEnding(file, ending)) ?? endingByContent(bytes)) {
    case ".bom":
      return importBom([file], files);
    case ".xsd":
      return importXsd(file, files);
    case ".jar":
      return importJar(bytes, file);
    case ".xml":
    case ".json":
      return importSamples([file], files);
    default:
      return refuse(
        startOf(file),
        "unknown-model",
        "This is not a model. Give an XSD, a .bom file, a JAR, a sample XML or JSON message, or a folder of samples.",
      );
  }
}

type Answer = Uint8Array | readonly string[] | Error;

function answerOf(ask: () => Uint8Array | readonly string[]): Answer {
  try {
    return ask();
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

function isSame(one: Answer, other: Answer): boolean {
  if (one instanceof Error || other instanceof Error)
    return one instanceof Error && other instanceof Error && one.message === other.message;
  if (one.length !== other.length) return false;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}

interface Loaded {
  readonly result: ObjectModel | ProblemError;
  /** All that the import learnt from files. */
  readonly questions: readonly { readonly ask: keyof ModelFiles; readonly file: string; readonly answer: Answer }[];
}

function load(file: string, files: ModelFiles): Loaded {
  const questions = new Map<string, Loaded["questions"][number]>();
  function noted<T extends Exclude<Answer, Error>>(ask: keyof ModelFiles, name: string): T {
    const key = `${ask} ${name}`;
    const answer = questions.get(key)?.answer ?? answerOf(() => files[ask](name));
    questions.set(key, { ask, file: name, answer });
    if (answer instanceof Error) throw answer;
    return answer as T;
  }
  let result: Loaded["result"];
  try {
    result = importAny(file, { bytes: (name) => noted("bytes", name), siblings: (name) => noted("siblings", name) });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    result = error;
  }
  return { result, questions: [...questions.values()] };
}

const MOST_KEPT = 8;
const kept = new Map<string, Loaded>();

/** Gives the very same object while nothing has changed. `file` may be a folder. Throws a `ProblemError`. */
export function loadModel(file: string, files: ModelFiles): ObjectModel {
  const known = kept.get(file);
  const isCurrent = known?.questions.every(({ ask, file: name, answer }) =>
    isSame(
      answer,
      answerOf(() => files[ask](name)),
    ),
  );
  const loaded = known && isCurrent ? known : load(file, files);
  kept.delete(file);
  kept.set(file, loaded);
  for (const oldest of kept.keys()) if (kept.size > MOST_KEPT) kept.delete(oldest);
  if (loaded.result instanceof ProblemError) throw loaded.result;
  return loaded.result;
}
