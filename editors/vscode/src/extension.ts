import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { locateServer } from "./locate";

const PATH_SETTING = "spelllsp.server.path";
const LANGUAGES = ["markdown", "mdx", "plaintext", "git-commit"];
const SCHEMES = ["file", "untitled"];

let client: LanguageClient | undefined;
// One start at a time: a second client would register the server's commands twice.
let queue = Promise.resolve();

export function activate(context: ExtensionContext): void {
  const outputChannel = window.createOutputChannel("spelllsp");

  async function start(): Promise<void> {
    await deactivate();
    const setting = workspace.getConfiguration().get<string>(PATH_SETTING, "").trim();
    const command = locateServer(setting);
    if (!command) {
      void explainMissing(setting);
      return;
    }
    const documentSelector = LANGUAGES.flatMap((language) =>
      SCHEMES.map((scheme) => ({ language, scheme })),
    );
    client = new LanguageClient(
      "spelllsp",
      { command, args: ["--stdio"] },
      { documentSelector, outputChannel, synchronize: { configurationSection: "spelllsp" } },
    );
    await client.start();
  }

  function restart(): Promise<void> {
    queue = queue.then(start).catch((error) => outputChannel.appendLine(String(error)));
    return queue;
  }

  context.subscriptions.push(
    outputChannel,
    commands.registerCommand("spelllsp.restart", restart),
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(PATH_SETTING)) void restart();
    }),
  );
  void restart();
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  // Stopping fails if the server has already died, which is just as good.
  await running?.dispose().catch(() => undefined);
}

async function explainMissing(setting: string): Promise<void> {
  const problem = setting
    ? `${PATH_SETTING} is "${setting}", which is not a program.`
    : "spelllsp-server is not on PATH.";
  const choice = await window.showErrorMessage(
    `${problem} Install it with "pipx install ." in a clone of spelllsp, or set its path.`,
    "Set Path",
    "Retry",
  );
  if (choice === "Set Path") {
    await commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
  } else if (choice === "Retry") {
    await commands.executeCommand("spelllsp.restart");
  }
}
