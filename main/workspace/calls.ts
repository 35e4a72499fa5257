/** The gate between a page and the API: nothing passes without the right shape. */
import { z } from "zod";
import type { Api, Menu } from "../../preload/api.js";
import type { Method, Reply } from "../../preload/wire.js";
import { reasonFor } from "./disk.js";
import type { Shapes } from "./features/feature.js";
import { features } from "./features/index.js";
import { gesture } from "./gesture-shapes.js";
import { settingsSchema } from "./settings.js";
import { context, file, node, offset, path, purpose, text, validation } from "./shapes.js";

const menu: z.ZodType<Menu> = z.object({
  label: text,
  items: z.array(
    z.union([
      z.literal("separator"),
      z.lazy(() => menu),
      z.object({ role: z.enum(["cut", "copy", "paste", "selectAll", "zoomIn", "zoomOut", "resetZoom", "quit"]) }),
      z.object({
        command: text,
        label: text,
        key: text.optional(),
        enabled: z.boolean().optional(),
        checked: z.boolean().optional(),
      }),
    ]),
  ),
});

const ARGUMENTS: Shapes<Api> = {
  ...features.shapes,
  start: z.tuple([]),
  updateSettings: z.tuple([settingsSchema.partial()]),
  open: z.tuple([path]),
  save: z.tuple([z.object({ file: path, text, like: file.optional(), overwrite: z.boolean().optional() })]),
  close: z.tuple([file]),
  list: z.tuple([path]),
  samples: z.tuple([]),
  setText: z.tuple([file, z.union([text, z.object({ number: z.int() })]), z.int().positive()]),
  changeText: z.tuple([file, z.object({ from: offset, to: offset, insert: text }), z.int().positive()]),
  analyse: z.tuple([file, z.record(text, z.int())]),
  check: z.tuple([file, z.array(file)]),
  outline: z.tuple([file]),
  edit: z.tuple([file, gesture]),
  details: z.tuple([file, node]),
  validate: z.tuple([validation]),
  svrl: z.tuple([validation]),
  calculate: z.tuple([context.extend({ expression: text })]),
  cancel: z.tuple([]),
  pathTo: z.tuple([context]),
  functions: z.tuple([]),
  chooseFiles: z.tuple([purpose, text]),
  chooseTarget: z.tuple([purpose, text]),
  setMenus: z.tuple([z.array(menu)]),
  setWindowState: z.tuple([z.object({ title: text, file: text.optional(), unsaved: z.boolean() })]),
  closeWindow: z.tuple([]),
};

const isMethod = (name: unknown): name is Method => typeof name === "string" && Object.hasOwn(ARGUMENTS, name);

/** Starts the call before it returns, which keeps calls in order. It never rejects. */
export async function answer(api: Api, method: unknown, args: unknown): Promise<Reply> {
  if (!isMethod(method)) return { error: `There is no method ${JSON.stringify(method)}.` };
  try {
    const checked = ARGUMENTS[method].safeParse(args);
    if (!checked.success) return { error: `Wrong arguments for ${method}: ${z.prettifyError(checked.error)}` };
    return { value: await Reflect.apply(api[method], api, checked.data) };
  } catch (error) {
    return { error: reasonFor(error) };
  }
}
