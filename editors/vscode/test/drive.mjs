// What a writer does, in real VS Code with no Python on PATH. run.sh supplies the arguments.
import assert from "node:assert/strict";
import { appendFileSync, chmodSync, cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { withWorkbench, write } from "./workbench.mjs";
import { writerAt } from "./writer.mjs";

const [cache, vsix, pictures] = process.argv.slice(2);
const TYPO = "We have recieved the letter today.";
const CELLS = [
  { cell_type: "markdown", metadata: {}, source: [TYPO] },
  { cell_type: "code", metadata: {}, source: ["# We left becuase it was late.\n", "count = 1"], outputs: [], execution_count: null },
];
const NOTES = `# Release notes

The new parser is much faster then the old one.

Café 😀 owners can now use Zorblax to manage their orders.

We have recieved your message and will keep it untill the morning.

`;
const MARKDOWN = ["SKILL.md", "a.prompt.md", "a.instructions.md", "a.qmd", "a.Rmd", "a.rst", "a.tex", "a.html", "a.typ"];
const FILES = {
  "notes.md": NOTES,
  "typing.md": "",
  "names.md": "We like the color of Qwertix and Frobnitzem a lot.\n",
  "japanese.md": "",
  "french.md": "Nous avons reçu votre lettre ce matin, et nous vous répondrons dès que possible.\n",
  "mixed.md": `${TYPO}\n\nWir werden so bald wie möglcih antworten.\n\n`,
  "slips.md": `${TYPO} It is much faster then the old one.\n`,
  "deep.md": "He poured the wine into a class and drank it.\n",
  "renamed.md": `${TYPO}\n`,
  "ignored.md": `${TYPO} Ask Blorptang about it.\n`,
  "closed.md": `${TYPO}\n`,
  "code.py": `# ${TYPO} Ask Vrembly about it.\nadress = 1\n# Now`,
  "code.kt": `// ${TYPO}\nfun closeAcount() = "There is not enought room here."\n`,
  "completion.md": "",
  "users.csv": "id,recieved",
  "book.ipynb": JSON.stringify({ cells: CELLS, metadata: {}, nbformat: 4, nbformat_minor: 2 }),
  ...Object.fromEntries(MARKDOWN.map((name) => [name, `${TYPO}\n`])),
};
const FROM_PROJECT = JSON.stringify({ "spelllsp.server.fromProject": true });

async function fixes(w, { page, project }) {
  await w.underlines("warning", 3);
  await w.underlines("info", 1);
  await w.status("Spelling 4").waitFor();
  assert.equal(await page.locator(".notification-toast", { hasText: "spelllsp" }).count(), 0);
  w.passed("underlines, with the server inside, and no question");

  await w.palette(">Notifications: Clear All Notifications");
  await w.palette(">View: Close Primary Side Bar");
  assert.equal((await w.actionsAt(3, 33))[0], 'Change to "than"');
  await w.picture("vscode.png");
  await page.keyboard.press("Enter");
  await w.shows("much faster than the old");
  w.passed("quick fix");

  assert.equal((await w.actionsAt(5, 31))[0], 'Add "Zorblax" to the project dictionary');
  await page.keyboard.press("Enter");
  await w.underlines("info", 0);
  assert.equal(readFileSync(join(project, ".spelllsp-words.txt"), "utf8"), "Zorblax\n");
  w.passed("add to dictionary");

  await w.palette(">Fix All");
  await w.shows("We have received your message and will keep it until the morning.");
  await w.underlines("warning", 0);
  w.passed("fix all");
}

async function autocorrect(w, { page, home }) {
  const { keyboard } = page;
  const highlight = page.locator(".view-overlays [class*=TextEditorDecorationType]");
  await keyboard.press("Control+End");
  await keyboard.type("Please keep them seperate ", { delay: 60 });
  await highlight.first().waitFor();
  await w.shows("Please keep them separate ");
  await w.picture("highlight.png");
  await highlight.first().waitFor({ state: "detached" });
  w.passed("autocorrect, highlighted for a moment");

  await w.hoverBack(2);
  await w.picture("vscode-autocorrect.png");
  await page.locator(".monaco-hover").getByText("Change back").click();
  await w.shows("Please keep them seperate ");
  w.passed("change back");

  await w.open("typing.md");
  await keyboard.type("We have recieved ", { delay: 60 });
  await w.shows("We have received ");
  for (let step = 0; step < 8; step++) await keyboard.press("Control+z");
  await keyboard.type("They have recieved ", { delay: 60 });
  await w.shows("They have received ");
  w.passed("undoing the sentence is no refusal");

  await keyboard.type("it. Please open teh ", { delay: 60 });
  await w.shows("Please open the ");
  await keyboard.press("Control+z");
  await w.shows("Please open teh ");
  await keyboard.press("Backspace");
  await keyboard.type(" door.\n\n", { delay: 200 });
  await w.underlines("warning", 1);
  await w.shows("Please open teh door.");
  w.passed("undoing the correction leaves the word alone");

  await keyboard.type("We left becuase it was definately late");
  await w.shows("We left because it was definitely late");
  w.passed("fast typing loses no correction");

  await keyboard.type(".\n\nPlease wait untill ", { delay: 60 });
  await w.shows("Please wait until ");
  await w.hoverBack(2);
  await page.locator(".monaco-hover").getByText("Always keep this word").click();
  await w.shows("Please wait untill ");
  const words = join(home, ".config/spelllsp/words.txt");
  for (let tries = 0; tries < 300 && !existsSync(words); tries++) await page.waitForTimeout(100);
  assert.equal(readFileSync(words, "utf8"), "untill\n");
  await w.status("Spelling 1").waitFor();
  w.passed("always keep");
}

async function inputMethods(w, { page }) {
  await w.open("japanese.md");
  const words = { 仮名: ["ｋ", "か", "かｎ", "かな"], 你好: ["n", "ni", "ni h", "ni hao"] };
  for (const [word, stages] of Object.entries(words)) {
    await page.keyboard.type("We left becuase", { delay: 100 });
    await w.spaceThenCompose(stages, word);
    await page.keyboard.press("Enter");
    await w.shows(`We left because ${word}`);
  }
  w.passed("a correction waits for an input method");

  await page.keyboard.type("We left becuase", { delay: 100 });
  await w.spaceThenCompose(words.仮名, "仮名");
  await page.keyboard.press("Control+Home");
  await w.underlines("warning", 1);
  await page.waitForTimeout(1500);
  await w.shows("We left becuase 仮名");
  w.passed("a correction that the writer has moved away from is an underline");
}

async function findings(w, { page }) {
  await w.open("slips.md");
  await w.underlines("warning", 2);
  for (const [way, end] of [["Next", 17], ["Next", 58], ["Next", 17], ["Previous", 58]]) {
    await w.palette(`>spelllsp: Go to ${way} Finding`);
    await page.locator(".statusbar-item", { hasText: `Col ${end} (` }).waitFor();
  }
  w.passed("the next and previous finding");

  let word; // an underline has no box while it is being redrawn
  while (!word) word = await page.locator(".editor-instance .squiggly-warning").first().boundingBox();
  await page.mouse.click(word.x + 10, word.y + 8, { button: "right" });
  await page.getByText("Correct Spelling…").click({ delay: 500 });
  await page.locator(".action-widget").getByText('Change to "received"').waitFor();
  await page.keyboard.press("Enter");
  await w.shows("We have received");
  w.passed("corrections in the right-click menu");

  await w.open("french.md");
  await w.status("other language").waitFor();
  w.passed("a file that is not English gets no tick");
}

async function accepting(w, { page, home }) {
  await w.open("ignored.md");
  await w.status("Spelling 2").waitFor();
  await w.actionsAt(1, 11);
  const focused = page.locator(".action-widget .monaco-list-row.focused");
  while (!(await focused.innerText()).startsWith("Ignore")) await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await w.status("Spelling 1").waitFor();
  await w.palette(">File: Reveal Active File in Explorer View");
  await page.locator(".explorer-folders-view .monaco-list-row.focused", { hasText: "ignored.md" }).waitFor();
  await page.keyboard.press("F2");
  await page.locator(".explorer-folders-view input").fill("moved.md");
  await page.keyboard.press("Enter");
  await page.locator(".tab.active", { hasText: "moved.md" }).waitFor();
  await page.locator(".explorer-folders-view .monaco-list-row.focused", { hasText: "moved.md" }).waitFor();
  await w.underlines("info", 1);
  await w.underlines("warning", 0);
  await page.locator(".editor-instance .view-lines").click();
  await w.palette(">View: Close Primary Side Bar");
  w.passed("an ignored finding survives a rename");

  appendFileSync(join(home, ".config/spelllsp/words.txt"), "Blorptang\n");
  await w.underlines("info", 0);
  w.passed("a word that another window added clears here");
}

async function deepReader(w, { page, home }) {
  const says = (text) => page.locator(`.statusbar-item [aria-label*='${text}']`).waitFor();
  await w.open("deep.md");
  await w.underlines("warning", 1);
  await says("deep reader on, for doubtful sentences");
  assert.equal((await w.actionsAt(1, 29))[0], 'Change to "glass"');
  await w.picture("deep.png");
  await page.keyboard.press("Escape");
  assert(!existsSync(join(home, ".local/share/spelllsp")));
  w.passed("the deep reader works at once, with no download");

  await w.fromMenu("Turn the deep reader off");
  await says("deep reader off");
  await w.underlines("warning", 0);
  await w.fromMenu("Read every sentence");
  await w.underlines("warning", 1);
  await w.palette(">spelllsp: Restart Server");
  await says("is starting");
  await says("deep reader on, for every sentence");
  await w.fromMenu("Read only the doubtful sentences");
  await says("deep reader on, for doubtful sentences");
  await w.palette(">Notifications: Clear All Notifications");
  w.passed("the deep reader is turned off, reads every sentence, and remembers");
}

async function menu(w, { page, project }) {
  await w.open("names.md");
  await w.underlines("info", 2);
  await w.status("Spelling").click();
  await page.getByText("Read every sentence").waitFor();
  await w.picture("menu.png");
  await w.pick("Pause for this file");
  await w.underlines("info", 0);
  await w.status("paused").waitFor();
  await w.palette(">spelllsp: Pause or Resume");
  await w.underlines("info", 2);
  w.passed("pause and resume");

  await w.fromMenu("Choose the dialect");
  await w.pick("British, with -ize");
  await w.underlines("warning", 1);
  w.passed("choose the dialect");

  await w.fromMenu("Add this file's unknown words");
  await w.underlines("info", 0);
  await w.fromMenu("Turn autocorrect off");
  await page.locator(".statusbar-item [aria-label*='autocorrect off']").waitFor();
  await page.locator(".editor-instance .view-lines").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("It is in teh box. ", { delay: 100 });
  await w.underlines("warning", 2);
  await w.fromMenu("Turn autocorrect on");
  w.passed("turn autocorrect off");

  await w.palette(">Notifications: Clear All Notifications");
  await w.fromMenu("Open a word list");
  await w.pick("Project dictionary");
  await page.locator('.monaco-editor.focused[data-uri$="/.spelllsp-words.txt"]').waitFor();
  await w.shows("Frobnitzem");
  w.passed("add unknown words, and open the list");

  await w.palette(">spelllsp: Check the Whole Workspace");
  await w.told(/findings in \d+ files. Skipped: 2 files in another language/);
  await page.locator(".markers-panel-container").waitFor();
  await page.getByPlaceholder(/^Filter/).first().fill("renamed.md");
  await page.locator(".markers-panel").getByText("renamed.md").first().waitFor();
  renameSync(join(project, "renamed.md"), join(project, "other.md"));
  await page.locator(".markers-panel .monaco-list-row").first().waitFor({ state: "detached" });
  await page.getByPlaceholder(/^Filter/).first().fill("closed.md");
  await page.locator(".markers-panel").getByText("closed.md").first().waitFor();
  await w.picture("workspace.png");
  await w.palette(">spelllsp: Clear the Workspace Check");
  await page.locator(".markers-panel .monaco-list-row").first().waitFor({ state: "detached" });
  await w.palette(">View: Toggle Panel Visibility");
  await w.palette(">Notifications: Clear All Notifications");
  w.passed("check the whole workspace");
}

async function places(w, { page }) {
  const { keyboard } = page;
  for (const name of MARKDOWN) {
    await w.open(name);
    await w.status(/Spelling 1/).waitFor();
    await w.underlines("warning", 1);
  }
  w.passed("other language ids and formats");

  await w.open("code.py");
  await w.underlines("hint", 1);
  await keyboard.press("Control+End");
  await keyboard.type(" open teh door. ", { delay: 100 });
  await w.underlines("warning", 2);
  await w.fromMenu("Turn autocorrect on in comments");
  await page.locator(".statusbar-item [aria-label*='autocorrect on']").waitFor();
  await page.locator(".editor-instance .view-lines").click();
  await keyboard.press("Control+End");
  await keyboard.type("We left becuase ", { delay: 100 });
  await w.shows("open teh door. We left because ");
  w.passed("comments");

  await w.open("users.csv");
  await w.underlines("warning", 1);
  await keyboard.press("Control+End");
  await keyboard.type(",we have recieved it ", { delay: 100 });
  await page.waitForTimeout(1500);
  await w.shows("id,recieved,we have recieved it ");
  w.passed("data is left alone");
}

async function code(w, { page }) {
  await w.open("code.kt");
  await w.underlines("warning", 1);
  await w.fromMenu("Choose what to check in code");
  await w.pick("Strings that read");
  await w.pick("identifiers");
  await page.locator(".quick-input-widget").getByRole("button", { name: "OK", exact: true }).click();
  await w.status("Spelling 3").waitFor();
  await w.picture("code.png");
  w.passed("another language, with its strings and identifiers");
}

async function languages(w, { page, home }) {
  const installed = process.env.SPELLLSP_TRY_GERMAN;
  if (!installed) return;
  cpSync(installed, join(home, ".local/share/spelllsp/languages/de"), { recursive: true });
  await w.open("mixed.md");
  await w.underlines("warning", 1);
  await w.fromMenu("Choose the languages");
  await w.pick("German");
  await page.locator(".quick-input-widget").getByRole("button", { name: "OK", exact: true }).click();
  await w.status("Spelling 2").waitFor();
  await page.locator(".editor-instance .view-lines").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("Das ist eine sehr lange Strase in der Stadt. ", { delay: 60 });
  await w.status("Spelling 3").waitFor();
  await w.picture("languages.png");
  w.passed("a page in English and German");
}

async function settingsFile(w, { page, project }) {
  write(join(project, "spelllsp.toml"), 'completion = true\ndialect = "en-UK"\n');
  await w.open("french.md");
  await w.status("settings").waitFor();
  await w.open("spelllsp.toml");
  await w.underlines("error", 1);
  await w.picture("settings.png");
  await w.open("completion.md");
  await page.keyboard.type("Thank you very m", { delay: 100 });
  await page.keyboard.press("Control+Space");
  await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "much" }).waitFor();
  await page.keyboard.press("Escape");
  rmSync(join(project, "spelllsp.toml"));
  await w.status("settings").waitFor({ state: "detached" });
  w.passed("a fault in the settings, and completion");
}

async function withoutATab(w, { page, project }) {
  const { keyboard } = page;
  await w.open("book.ipynb");
  await page.locator(".markdown-cell-row.focused").waitFor({ state: "attached" });
  await w.palette(">Notebook: Edit Cell");
  await w.underlines("warning", 1, ".markdown-cell-row");
  await keyboard.press("Control+End");
  await keyboard.type(" Zorblax left becuase ", { delay: 100 });
  await w.shows("Zorblax left because ", ".markdown-cell-row .view-lines");
  await w.underlines("warning", 1, ".code-cell-row");
  await w.picture("notebook.png");
  await keyboard.insertText("\n\n<!-- spelllsp: off -->");
  await w.underlines("warning", 0, ".code-cell-row");
  w.passed("a notebook's cells, and a directive across them");

  await w.palette(">View: Show Source Control");
  await page.locator(".scm-editor .view-lines").click();
  await keyboard.type("Let Zorblax go becuase ", { delay: 200 });
  await keyboard.insertText("it is faster then the old one.");
  await w.underlines("warning", 2, ".scm-editor");
  await w.shows("Let Zorblax go becuase ", ".scm-editor .view-lines");
  await w.underlines("info", 0, ".scm-editor");
  await w.picture("commit.png");
  write(join(project, ".vscode/settings.json"), JSON.stringify({ "spelllsp.autocorrectCommits": true }));
  await page.waitForTimeout(3000);
  await keyboard.type(" Keep them seperate ", { delay: 200 });
  await w.shows("Keep them separate ", ".scm-editor .view-lines");
  w.passed("the commit message box, autocorrected only by choice");
}

/** A server in the project's .venv, which leaves a file behind when it is run. */
function projectServer({ home, project }) {
  const extension = readdirSync(join(home, "extensions")).find((name) => name.startsWith("spelllsp"));
  const [script, trace] = [join(project, ".venv/bin/spelllsp-server"), join(home, "ran")];
  write(script, `#!/bin/sh\n: > '${trace}'\nexec '${home}/extensions/${extension}/server/spelllsp-server' "$@"\n`);
  chmodSync(script, 0o755);
  return () => existsSync(trace);
}

async function choosingTheServer(w, workbench) {
  const hasRun = projectServer(workbench);
  await w.open("closed.md");
  workbench.setServer(join(workbench.home, "missing"));
  await w.told("which is not a program");
  await w.status("stopped").waitFor();
  write(join(workbench.project, ".vscode/settings.json"), FROM_PROJECT);
  await workbench.page.waitForTimeout(3000);
  assert(!hasRun());
  w.passed("spelllsp.server.path wins, and says when it is wrong");

  workbench.setServer("");
  await w.status("Spelling 1").waitFor();
  assert(hasRun());
  w.passed("the project's own server");
}

async function untrusted(w, workbench) {
  const hasRun = projectServer(workbench);
  await w.underlines("warning", 3);
  await w.palette(">spelllsp: Restart Server");
  await workbench.page.waitForTimeout(3000);
  await w.status("Spelling 4").waitFor();
  assert(!hasRun());
  w.passed("an untrusted workspace gets the extension's own server");
}

function session(options, parts) {
  return withWorkbench({ cache, vsix, ...options }, async (workbench) => {
    for (const part of parts) await part(writerAt(workbench.page, pictures), workbench);
  });
}

const writing = [fixes, autocorrect, inputMethods, findings, accepting, deepReader, menu];
await session({ files: FILES }, [...writing, places, code, languages, settingsFile, withoutATab, choosingTheServer]);
await session({ files: { "notes.md": NOTES, ".vscode/settings.json": FROM_PROJECT }, trusted: false }, [untrusted]);
