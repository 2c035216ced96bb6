// The extension starts the server and shows what it says. The spelling logic is all in the server.
import { commands, type ExtensionContext, workspace } from "vscode";
import { Autocorrect } from "./autocorrect";
import { registerFindings } from "./findings";
import { registerMenu } from "./menu";
import { Server } from "./server";
import { Status } from "./status";

let server: Server | undefined;

export function activate(context: ExtensionContext): void {
  const running = (server = new Server(context));
  context.subscriptions.push(
    running,
    new Autocorrect(running),
    new Status(running),
    ...registerMenu(running),
    ...registerFindings(),
    commands.registerCommand("spelllsp.restart", () => running.restart()),
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("spelllsp.server")) void running.restart();
    }),
    workspace.onDidGrantWorkspaceTrust(() => running.restart()),
  );
  void running.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
