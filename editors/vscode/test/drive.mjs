// What a writer does, in real VS Code. run.sh supplies the arguments.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withWorkbench } from "./workbench.mjs";

const [cache, vsix, server, screenshot] = process.argv.slice(2);
const TEXT = `# Release notes

The new parser is much faster then the old one.

Café 😀 owners can now use Zorblax to manage their orders.

We recieved your message and will answer it tomorow morning.

`;

await withWorkbench(cache, vsix, TEXT, async ({ page, project, setServer }) => {
  const { keyboard } = page;
  const passed = (step) => console.log(`ok ${step}`);
  const shows = (text) =>
    page.waitForFunction(
      (wanted) => document.querySelector(".view-lines").innerText.replaceAll("\u00a0", " ").includes(wanted),
      text,
    );
  const underlines = (kind, count) =>
    page.waitForFunction(
      ([selector, wanted]) => document.querySelectorAll(selector).length === wanted,
      [`.squiggly-${kind}`, count],
    );

  async function palette(text) {
    await keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(text);
    await page.waitForTimeout(1000);
    await keyboard.press("Enter");
  }

  async function menuAt(line, column) {
    await palette(`:${line}:${column}`);
    await page.locator(".lightBulbWidget, [class*=codicon-gutter-lightbulb]").first().waitFor();
    await keyboard.press("Control+.");
    await page.locator(".action-widget .monaco-list-row.action").first().waitFor();
    return page.locator(".action-widget .monaco-list-row.action .title").allInnerTexts();
  }

  await page.getByText("pipx install").first().waitFor();
  passed("says how to install a missing server");
  setServer(server);
  await underlines("warning", 3);
  await underlines("info", 1);
  passed("underlines");

  await palette(">Notifications: Clear All Notifications");
  await palette(">View: Close Primary Side Bar");
  assert.equal((await menuAt(3, 33))[0], 'Change to "than"');
  if (screenshot !== "/dev/null") await page.screenshot({ path: screenshot });
  await keyboard.press("Enter");
  await shows("much faster than the old");
  passed("quick fix");

  assert.equal((await menuAt(5, 31))[0], 'Add "Zorblax" to the project dictionary');
  await keyboard.press("Enter");
  await underlines("info", 0);
  assert.equal(readFileSync(join(project, ".spelllsp-words.txt"), "utf8"), "Zorblax\n");
  passed("add to dictionary");

  await palette(">Fix All");
  await shows("We received your message and will answer it tomorrow morning.");
  await underlines("warning", 0);
  passed("fix all");

  await keyboard.press("Control+End");
  await keyboard.type("Please open teh ", { delay: 60 });
  await shows("Please open the ");
  passed("autocorrect");

  await keyboard.press("Control+z");
  await shows("Please open teh ");
  await keyboard.press("Backspace");
  await keyboard.type(" door. ", { delay: 200 });
  await underlines("warning", 1);
  await shows("Please open teh door.");
  passed("undo leaves the word alone");

  await palette(">spelllsp: Restart Server");
  await keyboard.press("Control+End");
  await keyboard.type("It is in teh", { delay: 60 });
  await underlines("warning", 2);
  await keyboard.type(" ");
  await shows("It is in the ");
  passed("restart");
});
