import { withEditor } from "../../scripts/served-editor.js";

/** As in renderer/state/session.ts. */
const DEBOUNCE = 50;

/** Runs in the page. It times the next key, up to the frame that shows `expected` among the findings. */
function startClock(list, expected) {
  window.elapsed = new Promise((resolve) => {
    const watch = (start) =>
      requestAnimationFrame(() =>
        list.textContent.includes(expected) ? resolve(performance.now() - start) : watch(start),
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
