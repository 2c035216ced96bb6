// Which server to run: the one that the user names, the project's, the packed one, or PATH's.
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";
import { workspace } from "vscode";

const SERVER = "spelllsp-server";
const IS_WINDOWS = process.platform === "win32";
const ENVIRONMENTS = [".venv", "venv", "env"];

/** With both, the command is a fallback and the problem says why. */
export interface Located {
  command?: string;
  problem?: string;
}

export function locateServer(extension: string): Located {
  const settings = workspace.getConfiguration("spelllsp.server");
  const named = settings.get("path", "").trim();
  if (named) {
    const path = named.replace(/^~(?=[\\/])/, homedir());
    const command = firstProgram(isAbsolute(path) ? [path] : onPath(path));
    return command ? { command } : { problem: `spelllsp.server.path is "${named}", which is not a program.` };
  }
  const usual = firstProgram([join(extension, "server", SERVER), ...onPath(SERVER)]);
  // The project's server is the workspace's own code, so it runs only if that is trusted.
  if (settings.get("fromProject", false) && workspace.isTrusted) {
    const command = firstProgram(inProject());
    if (command) return { command };
    const problem = `this project has no spelllsp in ${ENVIRONMENTS.join(", ")} or the active environment.`;
    if (usual) return { command: usual, problem: `${problem} Using the extension's own.` };
  }
  if (usual) return { command: usual };
  return {
    problem:
      `this build of the extension has no server inside, and ${SERVER} is not on PATH. ` +
      'Install it with "pipx install ." in a clone of spelllsp, or set its path.',
  };
}

function onPath(name: string): string[] {
  // An editor started from the desktop often lacks pipx's folder on its PATH.
  const folders = [...(process.env.PATH ?? "").split(delimiter), join(homedir(), ".local", "bin")];
  // Never a relative folder, where a workspace could put a program of its own.
  return folders.filter(isAbsolute).map((folder) => join(folder, name));
}

function inProject(): string[] {
  const roots = (workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  const local = roots.flatMap((root) => ENVIRONMENTS.map((name) => join(root, name)));
  const active = [process.env.VIRTUAL_ENV ?? "", process.env.CONDA_PREFIX ?? ""].filter(isAbsolute);
  return [...local, ...active].map((each) => join(each, IS_WINDOWS ? "Scripts" : "bin", SERVER));
}

function firstProgram(paths: string[]): string | undefined {
  const endings = IS_WINDOWS ? [".exe", ""] : [""];
  return paths.flatMap((path) => endings.map((ending) => path + ending)).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
