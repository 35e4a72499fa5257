import { resolve } from "node:path";
import { withEditor } from "../../scripts/served-editor.js";

/** As in renderer/state/session.ts. */
const DEBOUNCE = 50;

/** Runs in the page. It times the next key, up to the frame that shows `expected` among the findings. */
function startClock(list, expected) {
  window.elapsed = new Promise((done) => {
    const watch = (start) =>
      requestAnimationFrame(() =>
        list.textContent.includes(expected) ? done(performance.now() - start) : watch(start),
      );
    window.addEventListener("keydown", (event) => watch(event.timeStamp), { once: true, capture: true });
  });
}

/** Types into the text of the first failing assertion, in the real window, and gives each key's time. Nothing is saved. */
export const keystroke = (rules, message) =>
  withEditor({ rules, message }, async (page) => {
    const list = page.getByRole("listbox", { name: "Findings" });
    await list.getByRole("option").first().click();
    await page
      .getByRole("region", { name: "Attributes" })
      .getByRole("textbox", { name: "Message", exact: true })
      .click();
    await page.keyboard.press("ControlOrMeta+End");
    const times = [];
    let typed = "";
    for (const key of "qzxqzxqzxqzxqzxqzxqzx") {
      await page.waitForTimeout(400);
      await list.evaluate(startClock, (typed += key));
      await page.keyboard.press(key);
      times.push((await page.evaluate(() => window.elapsed)) - DEBOUNCE);
    }
    return times;
  });

/** Runs in the page: from a click on a tab to the end of the frame that shows its view. */
const timeClick = (tab) =>
  new Promise((done) => {
    const start = performance.now();
    tab.click();
    requestAnimationFrame(() => requestAnimationFrame(() => done(performance.now() - start)));
  });

/** Runs in the page. It times the next key, up to the end of the frame that shows the file's rules. */
function timeOpening(file) {
  const { session } = document.querySelector("rw-window");
  window.elapsed = new Promise((done) => {
    const watch = (start, isShown) =>
      requestAnimationFrame(() =>
        isShown ? done(performance.now() - start) : watch(start, session.rules.tree.main === file),
      );
    window.addEventListener("keydown", (event) => watch(event.timeStamp, false), { once: true, capture: true });
  });
}

/** The longest task of the page's thread during `work`, by the clock. A key that is pressed waits for no more than that. */
async function longestTask(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["toplevel", "blink.user_timing"] });
  await page.evaluate(() => void performance.mark("typing"));
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const { pid, tid, ts } = traceEvents.find(({ name }) => name === "typing");
  const tasks = traceEvents.filter((each) => each.pid === pid && each.tid === tid && each.ts > ts && each.dur);
  return tasks.reduce((longest, { dur }) => Math.max(longest, dur), 0) / 1000;
}

/** Runs in the page. A gap in a chain of timers can span several tasks, since keys and frames go before timers. */
function watchBlocks() {
  window.blocks = [];
  const tick = (last) =>
    setTimeout(() => {
      window.blocks.push(performance.now() - last);
      tick(performance.now());
    });
  tick(performance.now());
}

/** Opens large rules, goes through their views, and types in a form and in the text, with pauses that let the rest catch up. */
export const largeRules = (rules) =>
  withEditor({}, async (page) => {
    const panel = (name) => page.getByRole("region", { name, exact: true });
    const tab = (name) => panel("Rules").getByRole("tab", { name, exact: true });
    await page.getByRole("listbox", { name: "Findings" }).waitFor();
    await page.keyboard.press("ControlOrMeta+o");
    await page.getByRole("dialog").getByRole("textbox", { name: "File name" }).fill(resolve(rules));
    await page.waitForTimeout(1000);
    await page.evaluate(timeOpening, resolve(rules));
    await page.keyboard.press("Enter");
    const open = await page.evaluate(() => window.elapsed);
    await page.waitForTimeout(3000);
    const switches = [];
    for (const name of ["XML", "Phase", "Tree", "Pattern"]) {
      switches.push(await tab(name).evaluate(timeClick));
      await page.waitForTimeout(300);
    }
    const blocks = [];
    const tasks = [];
    const typeWords = async () => {
      for (const word of ["one", "two", "six"]) {
        await page.keyboard.type(word, { delay: 120 });
        await page.waitForTimeout(900);
      }
    };
    const type = async () => {
      await page.waitForTimeout(500);
      tasks.push(await longestTask(page, typeWords));
      await page.evaluate(watchBlocks);
      await typeWords();
      blocks.push(await page.evaluate(() => Math.max(...window.blocks)));
    };
    await panel("Rules").getByRole("searchbox").fill("count");
    await panel("Rules").locator("[role=treeitem]:has(.codicon-shield)").first().click();
    await panel("Rules").getByRole("searchbox").fill("");
    await panel("Attributes").getByRole("textbox", { name: "Message", exact: true }).click();
    await type();
    await tab("XML").click();
    await page.getByRole("textbox", { name: "Text of the rules" }).focus();
    await page.keyboard.press("End");
    await type();
    return { open, switches, tasks, blocks };
  });
