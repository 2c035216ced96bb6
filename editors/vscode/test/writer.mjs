// The things that a writer does and sees in the workbench.
import { join } from "node:path";

export function writerAt(page, pictures) {
  const { keyboard } = page;
  const EDITOR = ".editor-instance .view-lines";

  async function palette(text) {
    const input = page.locator(".quick-input-box input");
    // An editor that has just opened may take the focus, which closes the palette.
    do {
      await keyboard.press("F1");
      await input.fill(text);
      await page.waitForTimeout(1000);
    } while (!(await input.isVisible()));
    await keyboard.press("Enter");
  }

  const pick = (label) => page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  const status = (text) => page.locator(".statusbar-item[id*=spelllsp]", { hasText: text });

  return {
    palette,
    pick,
    status,
    passed: (step) => console.log(`ok ${step}`),
    picture: (name) => pictures && page.screenshot({ path: join(pictures, name) }),
    told: (text) => page.locator(".notifications-toasts").getByText(text).first().waitFor(),

    shows: (text, where = EDITOR) =>
      page.waitForFunction(
        // A line may be wrapped.
        ([selector, wanted]) =>
          document.querySelector(selector)?.innerText.replaceAll("\n", "").replaceAll("\u00a0", " ").includes(wanted),
        [where, text],
      ),

    underlines: (kind, count, where = ".editor-instance") =>
      page.waitForFunction(
        ([selector, wanted]) => document.querySelectorAll(selector).length === wanted,
        [`${where} .squiggly-${kind}`, count],
      ),

    async open(name) {
      await keyboard.press("F1");
      await page.locator(".quick-input-box input").fill(name);
      await pick(name);
      await page.locator(".tab.active", { hasText: name }).waitFor();
      if (!name.endsWith(".ipynb")) await page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
    },

    async answer(question, button) {
      const toast = page.locator(".notification-toast", { hasText: question });
      await toast.getByRole("button", { name: button, exact: true }).click();
    },

    /** A space, and at once an input method's word: each stage replaces the last, after a pause. */
    async spaceThenCompose(stages, finished) {
      const devtools = await page.context().newCDPSession(page);
      const space = keyboard.type(" ");
      for (const text of stages) {
        await devtools.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
        await page.waitForTimeout(600);
      }
      await devtools.send("Input.insertText", { text: finished });
      await space;
    },

    async fromMenu(label) {
      await status("Spelling").click();
      await page.getByPlaceholder("spelllsp", { exact: true }).fill(label); // the window is too low for all
      await pick(label);
    },

    async actionsAt(line, column) {
      await palette(`:${line}:${column}`);
      await page.locator(".lightBulbWidget, [class*=codicon-gutter-lightbulb]").first().waitFor();
      const action = page.locator(".action-widget .monaco-list-row.action").first();
      // New diagnostics cancel a list that has not opened yet.
      for (let tries = 0; tries < 20 && !(await action.isVisible()); tries++) {
        await keyboard.press("Control+.");
        await action.waitFor({ timeout: 10_000 }).catch(() => {});
      }
      return page.locator(".action-widget .monaco-list-row.action .title").allInnerTexts();
    },

    /** Show the hover of the word that ends `back` characters before the cursor. */
    async hoverBack(back) {
      for (let step = 0; step <= back; step++) await keyboard.press("ArrowLeft");
      await keyboard.press("Control+k");
      await keyboard.press("Control+i");
      await page.locator(".monaco-hover").getByText("Autocorrected from").waitFor();
    },
  };
}
