"""What the client can do, resolved once."""

from dataclasses import dataclass

from lsprotocol import types
from pygls.capabilities import ServerCapabilitiesBuilder, get_capability  # type: ignore[attr-defined]


@dataclass(frozen=True)
class Client:
    encoding: str = "utf-16"
    pulls: bool = False
    refreshes: bool = False
    has_settings: bool = False
    watches: bool = False
    watches_anywhere: bool = False
    versioned_edits: bool = False
    applies_edits: bool = False
    action_literals: bool = False
    can_prefer: bool = False
    keeps_data: bool = False
    markdown_hover: bool = False
    shows_documents: bool = False
    shows_progress: bool = False
    asks_questions: bool = False
    is_named: bool = False  # as editors are, and scripts seldom
    # Our own, under `experimental.spelllsp`.
    hears_ours: bool = False
    command_links: bool = False

    @classmethod
    def of(cls, params: types.InitializeParams) -> Client:
        capabilities = params.capabilities

        def has(name: str) -> bool:
            return bool(get_capability(capabilities, name, False))

        def has_ours(name: str) -> bool:
            match capabilities.experimental:
                case {"spelllsp": dict(ours)}:
                    return ours.get(name) is True
            return False

        encoding = ServerCapabilitiesBuilder.choose_position_encoding(capabilities)
        formats = get_capability(capabilities, "text_document.hover.content_format") or ()
        return cls(
            encoding=types.PositionEncodingKind(encoding).value,
            pulls=has("text_document.diagnostic"),
            refreshes=has("workspace.diagnostics.refresh_support"),
            has_settings=has("workspace.configuration"),
            watches=has("workspace.did_change_watched_files.dynamic_registration"),
            watches_anywhere=has("workspace.did_change_watched_files.relative_pattern_support"),
            versioned_edits=has("workspace.workspace_edit.document_changes"),
            applies_edits=has("workspace.apply_edit"),
            action_literals=has("text_document.code_action.code_action_literal_support"),
            keeps_data=has("text_document.publish_diagnostics.data_support"),
            can_prefer=has("text_document.code_action.is_preferred_support"),
            markdown_hover=types.MarkupKind.Markdown in formats,
            shows_documents=has("window.show_document.support"),
            shows_progress=has("window.work_done_progress"),
            asks_questions=has("window.show_message"),
            is_named=bool(params.client_info),
            hears_ours=has_ours("notifications"),
            command_links=has_ours("commandLinks"),
        )
