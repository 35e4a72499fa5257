/** Imports the public classes of a JAR. Nothing in it is run, and no Java is needed. */
import { unzipSync } from "fflate";
import { limitText, mostBytes } from "../../engine/limits.js";
import { ProblemError, refuse, startOf } from "../../engine/problem.js";
import { modelOf } from "./bom-model.js";
import { Beans } from "./jar-beans.js";
import { type JavaClass, readClass } from "./jar-class.js";
import { DamagedClass } from "./jar-signature.js";
import type { ObjectModel } from "./model.js";

/** What each entry takes in a ZIP file's directory, at the least. */
const ENTRY_SIZE = 46;
const REMEDY = "Build or copy it again.";

/** Those under META-INF repeat others, for later versions of Java. */
const isClassFile = (name: string): boolean => name.endsWith(".class") && !/^META-INF\/|(?:^|\/)\._/.test(name);

/** Counts up to the limit on a file's size. */
function allowance(file: string): (size: number) => void {
  let left = mostBytes();
  return (size) => {
    if ((left -= size) < 0)
      refuse(
        startOf(file),
        "size-limit",
        `Unpacked, the classes of this JAR are over the file size ${limitText("fileSize")}`,
      );
  };
}

function classFilesIn(bytes: Uint8Array, file: string): Record<string, Uint8Array> {
  const damaged = (): never =>
    refuse(startOf(file), "bad-jar", `This is not a JAR, or it is damaged or cut short. ${REMEDY}`);
  const spend = allowance(file);
  let claimed = 0;
  try {
    // The sizes are checked before anything is unpacked. Entries that overlap claim more bytes than there are.
    unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if ((claimed += ENTRY_SIZE + size) > bytes.length) damaged();
        if (!isClassFile(name)) return false;
        spend(originalSize);
        return size > originalSize * 2 + 1024 && damaged();
      },
    });
    return unzipSync(bytes, { filter: ({ name }) => isClassFile(name) });
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    return damaged();
  }
}

/** Throws a `ProblemError`. */
export function importJar(bytes: Uint8Array, file: string): ObjectModel {
  const place = startOf(file);
  const spend = allowance(file);
  const found = new Map<string, JavaClass>();
  for (const [entry, content] of Object.entries(classFilesIn(bytes, file))) {
    try {
      const javaClass = readClass(content, spend);
      found.set(javaClass.name, javaClass);
    } catch (error) {
      if (!(error instanceof DamagedClass)) throw error;
      refuse(place, "bad-jar", `The JAR is damaged: "${entry}" ${error.message}. ${REMEDY}`);
    }
  }
  const classes = new Beans(found, place, spend).declarations();
  if (found.size === 0)
    refuse(
      place,
      "bad-jar",
      "This JAR has no .class files. Give the one with compiled classes, not with their sources.",
    );
  if (classes.length === 0) refuse(place, "bad-jar", "This JAR has no public class. Make the model's classes public.");
  return modelOf({ properties: {}, place, classes });
}
