// Start code-server with the extension in a scratch folder, and open one file in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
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
  "git.enabled": false,
  "chat.disableAIFeatures": true,
  "editor.fontSize": 16,
  "editor.minimap.enabled": false,
};

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Calls `test({ page, project, setServer })`, then cleans up. */
export async function withWorkbench(cache, vsix, text, test) {
  const scratch = mkdtempSync(join(tmpdir(), "spelllsp-vscode-"));
  const project = join(scratch, "project");
  const file = join(project, "notes.md");
  write(file, text);
  write(join(scratch, "data/User/settings.json"), JSON.stringify(SETTINGS));
  const setServer = (path) =>
    write(join(scratch, "data/Machine/settings.json"), JSON.stringify({ "spelllsp.server.path": path }));
  setServer(join(scratch, "missing"));

  const env = { PATH: process.env.PATH, HOME: scratch, EXTENSIONS_GALLERY: "{}" };
  const command = [
    join(cache, "node_modules/code-server/out/node/entry.js"),
    ...["--user-data-dir", join(scratch, "data"), "--extensions-dir", join(scratch, "extensions")],
  ];
  execFileSync("node", [...command, "--install-extension", vsix], { env });
  const off = ["telemetry", "update-check", "workspace-trust", "proxy"].map((n) => `--disable-${n}`);
  const listen = ["--bind-addr", "127.0.0.1:0", "--auth", "none"];
  const server = spawn("node", [...command, ...listen, ...off], { env, detached: true });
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
      executablePath: execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
      args: [
        ...["gpu", "quic", "background-networking", "component-update", "sync"].map((n) => `--disable-${n}`),
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ],
    });
    const page = await browser.newPage({ viewport: { width: 900, height: 420 } });
    page.setDefaultTimeout(90_000);
    const payload = JSON.stringify([["openFile", `vscode-remote://${host}${file}`]]);
    await page.goto(`http://${host}/?${new URLSearchParams({ folder: project, payload })}`);
    try {
      await test({ page, project, setServer });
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
