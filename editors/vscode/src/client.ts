// The language client, and the parts of the protocol that are spelllsp's own (docs/editors.md).
import {
  DocumentOnTypeFormattingRequest,
  type InitializeParams,
  LanguageClient,
  type Range,
} from "vscode-languageclient/node";

export interface Corrected {
  uri: string;
  range: Range;
  fix: string;
}

/** As the setting `deep`: true is every sentence, and "quick" only the doubtful ones. */
export type Depth = boolean | "quick";

/** An older server, chosen by its path, leaves out what is optional here. */
export interface Description {
  state?: "checking" | "checked" | "notEnglish" | "paused" | "excluded" | "failed";
  deep?: "off" | "installing" | "missing" | "failed" | "reading" | "on";
  depth?: Depth;
  code?: string[];
  languages?: string[];
  installedLanguages?: Record<string, string>;
  settingsFaults?: string[];
  format: string;
  isSource: boolean;
  isCommit?: boolean;
  paused: boolean;
  excluded: boolean;
  autocorrect: boolean;
  dialect: string;
  settingsFile: string | null;
  setByFile: string[];
}

export interface WorkspaceSummary {
  files: number;
  findings: number;
  problems: string[];
  skipped?: { uri: string; why: string }[];
  summary?: string;
}

export class Client extends LanguageClient {
  // VS Code uses one on-type formatter for a language, and ours must not displace the language's own.
  override registerFeature(feature: Parameters<LanguageClient["registerFeature"]>[0]): void {
    const method = "registrationType" in feature && feature.registrationType.method;
    if (method !== DocumentOnTypeFormattingRequest.method) super.registerFeature(feature);
  }

  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { spelllsp: { notifications: true, commandLinks: true } };
  }
}
