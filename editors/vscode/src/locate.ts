import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

const SERVER = "spelllsp-server";

/** The server that the setting names, or else the one on PATH. */
export function locateServer(setting: string): string | undefined {
  const name = setting.replace(/^~(?=[\\/])/, homedir()) || SERVER;
  // An editor started from the desktop often lacks pipx's folder on its PATH.
  const folders = [...(process.env.PATH ?? "").split(delimiter), join(homedir(), ".local", "bin")];
  // Never a relative folder, where a workspace could put a program of its own.
  const paths = isAbsolute(name) ? [name] : folders.filter(isAbsolute).map((f) => join(f, name));
  const endings = process.platform === "win32" ? [".exe", ""] : [""];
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
