// The status bar item's menu. Each entry is a command, and so is in the palette too.
import {
  commands,
  ConfigurationTarget,
  type Disposable,
  ProgressLocation,
  type TextDocument,
  Uri,
  window,
  workspace,
} from "vscode";
import type { Depth, Description, WorkspaceSummary } from "./client";
import type { Server } from "./server";

const DIALECTS = {
  any: "Accept every dialect",
  "en-US": "American",
  "en-GB": "British",
  "en-GB-oxendict": "British, with -ize",
  "en-CA": "Canadian",
  "en-AU": "Australian",
};

const CODE_PARTS = {
  comments: "Comments and docstrings",
  strings: "Strings that read as English",
  identifiers: "Names in code, and the code in documents",
};

const DEEP_ON = { label: "$(telescope) Turn the deep reader on", description: "finds more wrong words" };
const DEEP_OFF = { label: "$(telescope) Turn the deep reader off" };
const DEEP_ITEMS = {
  off: DEEP_ON,
  missing: DEEP_ON,
  installing: { label: "$(telescope) Stop installing the deep reader" },
  failed: DEEP_OFF,
  reading: DEEP_OFF,
  on: DEEP_OFF,
};
const READ_ALL = { label: "$(eye) Read every sentence", description: "slower, and finds the most" };
const READ_DOUBTS = { label: "$(eye) Read only the doubtful sentences", description: "quicker" };

interface File {
  document: TextDocument;
  uri: string;
  state: Description;
}

export function registerMenu(server: Server): Disposable[] {
  const forFile = (run: (file: File) => unknown) => async () => {
    const file = await activeFile(server);
    if (file) await run(file);
    else void window.showInformationMessage("spelllsp is not checking this file.");
  };
  const handlers = {
    showMenu: () => showMenu(server),
    togglePause: forFile(async ({ uri, state }) => {
      await server.execute("spelllsp.setPaused", [uri, !state.paused]);
      server.changed.fire();
    }),
    toggleAutocorrect: forFile(toggleAutocorrect),
    chooseLanguages: forFile(chooseLanguages),
    chooseDialect: forFile(chooseDialect),
    chooseCodeParts: forFile(chooseCodeParts),
    toggleDeepReader: () => toggleDeepReader(server),
    toggleEverySentence: forFile((file) => switchDeepReader(server, file, file.state.depth === true ? "quick" : true)),
    chooseWordList: () => chooseWordList(server),
    addFileWords: forFile(({ uri }) => server.execute("spelllsp.addUnknownWords", [uri])),
    checkAllFiles: () => checkAllFiles(server),
    clearAllFiles: () => server.execute("spelllsp.clearWorkspace", []),
    showFaults: () => commands.executeCommand("workbench.panel.markers.view.focus"),
    showOutput: () => server.output.show(),
  };
  return Object.entries(handlers).map(([name, run]) => commands.registerCommand(`spelllsp.${name}`, run));
}

async function activeFile(server: Server): Promise<File | undefined> {
  const document = window.activeTextEditor?.document;
  const state = document && (await server.describe(document));
  return state ? { document, uri: document.uri.toString(), state } : undefined;
}

async function showMenu(server: Server): Promise<void> {
  const file = await activeFile(server);
  const items = [
    ...(file?.state.settingsFaults?.length ? [FAULTS_ITEM] : []),
    ...(file ? fileItems(file.state) : []),
    ...(server.client ? WORKSPACE_ITEMS : []),
    { label: "$(debug-restart) Restart the server", command: "restart" },
    ...(server.client ? [] : [{ label: "$(output) Show its output", command: "showOutput" }]),
  ];
  const chosen = await window.showQuickPick(items, { placeHolder: "spelllsp" });
  if (chosen) await commands.executeCommand(`spelllsp.${chosen.command}`);
}

const FAULTS_ITEM = { label: "$(warning) Show the faults in the settings", command: "showFaults" };
const WORKSPACE_ITEMS = [
  { label: "$(book) Open a word list", command: "chooseWordList" },
  { label: "$(search) Check the whole workspace", command: "checkAllFiles" },
];

/** The setting that turns autocorrect on and off in such a file. */
function autocorrectSwitch({ isCommit, isSource }: Description) {
  if (isCommit) return { key: "autocorrectCommits", where: " in commit messages" };
  return isSource ? { key: "autocorrectComments", where: " in comments" } : { key: "autocorrect", where: "" };
}

function fileItems(state: Description) {
  const { format, paused, autocorrect, dialect, deep, depth, code, languages } = state;
  const turn = `Turn autocorrect ${autocorrect ? "off" : "on"}${autocorrectSwitch(state).where}`;
  return [
    { label: paused ? "$(play) Resume for this file" : "$(debug-pause) Pause for this file", command: "togglePause" },
    ...(format === "data" ? [] : [{ label: `$(wand) ${turn}`, command: "toggleAutocorrect" }]),
    ...(depth === undefined ? [] : [{ ...(depth === true ? READ_DOUBTS : READ_ALL), command: "toggleEverySentence" }]),
    ...(deep ? [{ ...DEEP_ITEMS[deep], command: "toggleDeepReader" }] : []),
    ...(code ? [{ label: "$(code) Choose what to check in code", description: code.join(", "), command: "chooseCodeParts" }] : []),
    ...(languages ? [{ label: "$(globe) Choose the languages", description: languages.join(", "), command: "chooseLanguages" }] : []),
    { label: "$(globe) Choose the dialect", description: dialect, command: "chooseDialect" },
    { label: "$(add) Add this file's unknown words", command: "addFileWords" },
  ];
}

async function toggleAutocorrect({ document, state }: File): Promise<void> {
  if (state.format === "data") return void window.showInformationMessage("spelllsp never autocorrects code or data.");
  const wanted = !state.autocorrect;
  const settings = workspace.getConfiguration("spelllsp", document.uri);
  const keys = new Set([autocorrectSwitch(state).key, ...(wanted ? ["autocorrect"] : [])]);
  const changing = [...keys].filter((key) => settings.get(key) !== wanted);
  for (const key of changing) await set(document, key, wanted);
  if (changing.length === 0) await explainProjectWins(state, "turns autocorrect off");
}

async function chooseLanguages({ document, state }: File): Promise<void> {
  const listed = state.languages ?? [];
  if (state.setByFile.includes("languages")) return explainProjectWins(state, `sets the languages to ${listed.join(", ")}`);
  const missing = Object.fromEntries(listed.map((code) => [code, "not installed"]));
  const items = Object.entries({ ...missing, en: "English", ...state.installedLanguages }).map(([label, description]) => ({
    label,
    description,
    picked: listed.includes(label),
  }));
  const placeHolder = "Languages. To add one, run `spelllsp install de`, say, in a terminal";
  const chosen = await window.showQuickPick(items, { placeHolder, canPickMany: true, matchOnDescription: true });
  if (chosen) await set(document, "languages", chosen.length ? chosen.map(({ label }) => label) : undefined);
}

async function chooseDialect({ document, state }: File): Promise<void> {
  if (state.setByFile.includes("dialect")) return explainProjectWins(state, `sets the dialect to ${state.dialect}`);
  const items = Object.entries(DIALECTS).map(([label, name]) => ({
    label,
    description: label === state.dialect ? `${name} (current)` : name,
  }));
  const chosen = await window.showQuickPick(items, { placeHolder: "Dialect", matchOnDescription: true });
  if (chosen) await set(document, "dialect", chosen.label);
}

async function chooseCodeParts({ document, state }: File): Promise<void> {
  if (state.setByFile.includes("code")) return explainProjectWins(state, "says what to check in code");
  const items = Object.entries(CODE_PARTS).map(([label, description]) => ({
    label,
    description,
    picked: state.code?.includes(label),
  }));
  const chosen = await window.showQuickPick(items, { placeHolder: "What to check in code", canPickMany: true });
  if (chosen) await set(document, "code", chosen.length ? chosen.map(({ label }) => label) : undefined);
}

async function toggleDeepReader(server: Server): Promise<void> {
  await server.started();
  if (!server.client) return void window.showWarningMessage("The spelllsp server is not running.");
  const file = await activeFile(server);
  if (!file?.state.deep) return void (await server.execute("spelllsp.switchDeepReader", []));
  const { deep, depth } = file.state;
  const on = depth === undefined ? true : depth || "quick"; // an older server has no quick mode
  await switchDeepReader(server, file, DEEP_ITEMS[deep] === DEEP_ON && on);
}

/** The server asks, downloads and remembers. A `spelllsp.deep` that would overrule it is removed. */
async function switchDeepReader(server: Server, file: File, wanted: Depth): Promise<void> {
  const now = workspace.getConfiguration("spelllsp", file.document.uri).inspect<Depth>("deep");
  if ((now?.workspaceFolderValue ?? now?.workspaceValue ?? now?.globalValue ?? wanted) !== wanted) {
    const reloaded = server.nextReload();
    await set(file.document, "deep", undefined);
    await reloaded;
  }
  await server.execute("spelllsp.switchDeepReader", [file.uri, wanted]);
}

/** Change a setting where its present value comes from, so that the change takes effect. */
async function set(document: TextDocument, key: string, value: unknown): Promise<void> {
  const settings = workspace.getConfiguration("spelllsp", document.uri);
  const now = settings.inspect(key);
  let target = ConfigurationTarget.Global;
  if (now?.workspaceValue !== undefined) target = ConfigurationTarget.Workspace;
  if (now?.workspaceFolderValue !== undefined) target = ConfigurationTarget.WorkspaceFolder;
  await settings.update(key, value, target);
}

async function explainProjectWins({ settingsFile }: Description, what: string): Promise<void> {
  if (!settingsFile) return;
  const file = Uri.parse(settingsFile);
  const message = `${workspace.asRelativePath(file)} ${what}, and a project's settings win over the editor's.`;
  if (await window.showInformationMessage(message, "Open It")) await window.showTextDocument(file);
}

async function chooseWordList(server: Server): Promise<void> {
  const items = [
    { label: "Project dictionary", description: "shared with the team and CI", which: "project" },
    { label: "User dictionary", description: "yours, in every project", which: "user" },
  ];
  const chosen = await window.showQuickPick(items, { placeHolder: "Word list" });
  const uri = window.activeTextEditor?.document.uri.toString() ?? "";
  if (chosen) await server.execute("spelllsp.openWordList", [uri, chosen.which]);
}

async function checkAllFiles(server: Server): Promise<void> {
  // Finding the files runs git, which obeys the workspace's own configuration.
  if (!workspace.isTrusted) return void window.showWarningMessage("spelllsp checks only a trusted workspace.");
  const options = { location: ProgressLocation.Notification, title: "Checking spelling", cancellable: true };
  const summary = await window.withProgress(options, (_, token) =>
    server.execute<WorkspaceSummary>("spelllsp.checkWorkspace", [], token).catch((error) => {
      if (!token.isCancellationRequested) throw error;
    }),
  );
  if (!summary) return;
  const { files, findings, problems, skipped = [] } = summary;
  const lines = [...problems, ...skipped.map(({ uri, why }) => `${Uri.parse(uri).fsPath}: ${why}`)];
  if (lines.length) server.output.appendLine(["The workspace check skipped:", ...lines].join("\n  "));
  if (findings) await commands.executeCommand("workbench.actions.view.problems");
  const message = `spelllsp: ${summary.summary ?? `findings: ${findings}; files checked: ${files}.`}`;
  const buttons = lines.length ? ["Show Skipped Files"] : [];
  void window.showInformationMessage(message, ...buttons).then((chosen) => chosen && server.output.show());
}
