// Start code-server with the extension in a scratch folder, and open a project in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "files.autoSave": "off",
  "scm.autoReveal": false,
  "editor.quickSuggestions": { other: "off", comments: "off", strings: "off" },
  "workbench.colorTheme": "Default Light Modern",
  "chat.disableAIFeatures": true,
  "editor.fontSize": 16,
  "editor.minimap.enabled": false,
};

const which = (name) => execFileSync("sh", ["-c", `command -v ${name}`]).toString().trim();

export function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Opens the first of the `files`, calls `test({ page, home, project, setServer })`, and cleans up. */
export async function withWorkbench({ cache, vsix, files, trusted = true }, test) {
  const scratch = mkdtempSync(join(tmpdir(), "spelllsp-vscode-"));
  const project = join(scratch, "project");
  const file = join(project, Object.keys(files)[0]);
  for (const [name, text] of Object.entries(files)) write(join(project, name), text);
  execFileSync("git", ["init", "--quiet", project]);
  write(join(scratch, "data/User/settings.json"), JSON.stringify({ ...SETTINGS, "security.workspace.trust.startupPrompt": "never" }));
  const setServer = (path) =>
    write(join(scratch, "data/Machine/settings.json"), JSON.stringify({ "spelllsp.server.path": path }));

  // No Python and no spelllsp: only git, for the commit message box.
  mkdirSync(join(scratch, "bin"));
  symlinkSync(which("git"), join(scratch, "bin/git"));
  const env = { PATH: join(scratch, "bin"), HOME: scratch, EXTENSIONS_GALLERY: "{}" };
  const command = [
    join(cache, "node_modules/code-server/out/node/entry.js"),
    ...["--user-data-dir", join(scratch, "data"), "--extensions-dir", join(scratch, "extensions")],
  ];
  execFileSync(process.execPath, [...command, "--install-extension", vsix], { env });
  const off = ["telemetry", "update-check", "proxy", ...(trusted ? ["workspace-trust"] : [])].map((n) => `--disable-${n}`);
  const listen = ["--bind-addr", "127.0.0.1:0", "--auth", "none"];
  const server = spawn(process.execPath, [...command, ...listen, ...off], { env, detached: true });
  let browser;
  try {
    const host = await new Promise((resolve, reject) => {
      server.stdout.on("data", (data) => {
        const found = /HTTP server listening on http:\/\/([\d.:]+)/.exec(data);
        if (found) resolve(found[1]);
      });
      server.on("exit", () => reject(new Error("code-server stopped")));
    });
    const { chromium } = createRequire(join(cache, "package.json"))("playwright-core");
    browser = await chromium.launch({
      executablePath: which("chromium"),
      args: [
        ...["gpu", "quic", "background-networking", "component-update", "sync"].map((n) => `--disable-${n}`),
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
    const page = await browser.newPage({ viewport: { width: 900, height: 460 } });
    page.setDefaultTimeout(300_000);
    const payload = JSON.stringify([["openFile", `vscode-remote://${host}${file}`]]);
    await page.goto(`http://${host}/?${new URLSearchParams({ folder: project, payload })}`);
    try {
      await test({ page, home: scratch, project, setServer });
    } catch (error) {
      const picture = join(tmpdir(), "spelllsp-vscode-failure.png");
      await page.screenshot({ path: picture });
      console.error(`The window is in ${picture}`);
      throw error;
    }
  } finally {
    await browser?.close();
    process.kill(-server.pid, "SIGKILL");
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}
