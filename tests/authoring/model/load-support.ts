import { writeBom } from "../../../main/authoring/model/bom-writer.js";
import { loadModel } from "../../../main/authoring/model/load.js";
import type { ModelFiles, ObjectModel } from "../../../main/authoring/model/model.js";
import { vocFileFor, writeVoc } from "../../../main/authoring/model/voc.js";

type Contents = Record<string, string | Uint8Array>;

const folderOf = (file: string): string => file.slice(0, file.lastIndexOf("/") + 1);

export const filesOf = (contents: Contents): ModelFiles => ({
  bytes(file) {
    if (!(file in contents)) throw new Error("there is no such file");
    return Buffer.from(contents[file]);
  },
  siblings: (file) =>
    Object.keys(contents)
      .filter((name) => folderOf(name) === folderOf(file))
      .map((name) => name.slice(folderOf(file).length)),
});

/** The first file is the model, unless another is named. */
export const load = (contents: Contents, file = Object.keys(contents)[0]): ObjectModel =>
  loadModel(file, filesOf(contents));

/** The model after an export and an import. */
export function reloaded(model: ObjectModel): ObjectModel {
  const vocs = Object.entries(model.phrases).map(([locale, each]) => [vocFileFor("out.bom", locale), writeVoc(each)]);
  return load({ "out.bom": writeBom(model), ...Object.fromEntries(vocs) });
}

/** Such as `name: text 0..1 read-only`. */
export const outlineOf = (model: ObjectModel, name: string): string[] =>
  (model.classes.get(name)?.attributes ?? []).map(
    ({ name, type, least, most, access, isStatic }) =>
      `${isStatic ? "static " : ""}${name}: ${type} ${least}..${most ?? "*"}${access === "read-write" ? "" : ` ${access}`}`,
  );

export const LIBRARY = String.raw`
property uuid "1" # a comment
property "odd key" { low "0", inner { high "\u00e9\"\n" } }
import java.util.List;
package town.library;

/* A loan. */
public class Loan extends Item, java.io.Serializable implements Dated property rve.kept "true" {
  public class Slip { string text; }
  public readonly int days = 14 domain [1, 28];
  writeonly String pin; // Never shown.
  final java.lang.Double fine;
  string branch domain (0,1, {"North", "South"});
  List notes domain 1,3 class string;
  List<? extends Slip> slips;
  java.util.Date[] renewals;
  Shelf shelf;
  elsewhere.Reader reader;
  boolean domain;
  static State usual domain {static OUT};
  Loan(int days);
  void note(java.util.Collection lines domain 0,* class string) throws java.io.IOException property update "true";
  static boolean operator <=(Loan one, Loan other);
  static operator Loan(string text);
}
class Item { java.time.LocalDate bought; }
interface Dated {}
class Shelf { domain 0,* class Item; }
class State { domain { static OUT, Back = "State.back()" } static final readonly State OUT; }
package town.shop;
class Item {}
class ISBNRange {}
package java.lang;
public native class String {}
`;
