"""What the client can do, and what its user has chosen."""

from typing import Any, NamedTuple

from lsprotocol import types


class Abilities:
    def __init__(self, capabilities: types.ClientCapabilities, name: str = "") -> None:
        def of(path: str) -> Any:
            value: Any = capabilities
            for name in path.split("."):
                value = getattr(value, name, None)
            return value

        def of_diagnostics(name: str) -> Any:
            return of(f"text_document.publish_diagnostics.{name}") or (
                self.pulls and of(f"text_document.diagnostic.{name}")
            )

        # Without refresh, a pulling client would never hear of a slow first check or of new
        # settings. What Neovim pulls bypasses our handler for large files.
        self.pulls = (
            of("text_document.diagnostic") is not None
            and bool(of("workspace.diagnostics.refresh_support"))
            and name != "Neovim"
        )
        self.diagnostic_tags = bool(of_diagnostics("tag_support"))
        self.related_information = bool(of_diagnostics("related_information"))
        self.help_links = bool(of_diagnostics("code_description_support"))
        self.markdown_hover = list(of("text_document.hover.content_format") or ())[:1] == [
            types.MarkupKind.Markdown
        ]
        self.snippets = bool(of("text_document.completion.completion_item.snippet_support"))
        self.label_details = bool(
            of("text_document.completion.completion_item.label_details_support")
        )
        self.action_literals = (
            of("text_document.code_action.code_action_literal_support") is not None
        )
        self.resolves_edits = "edit" in (
            of("text_document.code_action.resolve_support.properties") or ()
        )
        self.versioned_edits = bool(of("workspace.workspace_edit.document_changes"))
        self.nested_symbols = bool(
            of("text_document.document_symbol.hierarchical_document_symbol_support")
        )
        self.most_folds: int | None = of("text_document.folding_range.range_limit")
        self.progress = bool(of("window.work_done_progress"))
        self.configuration = bool(of("workspace.configuration"))
        self.hint_refresh = bool(of("workspace.inlay_hint.refresh_support"))
        self.token_refresh = bool(of("workspace.semantic_tokens.refresh_support"))


class Options(NamedTuple):
    max_diagnostics: int = 500
    fixed_field_hints: bool = True
    field_name_hints: bool = False
    file_system_root: str = ""  # Where the host's files are mounted, on Pyodide.

    def updated(self, given: object) -> "Options":
        """Clients send null, [] and worse, so whatever does not fit is passed over."""
        if isinstance(given, dict) and isinstance(given.get("marc-ls"), dict):
            given = given["marc-ls"]

        def pick(default: Any, *keys: str) -> Any:
            value = given
            for key in keys:
                value = value.get(key) if isinstance(value, dict) else None
            return value if type(value) is type(default) else default

        return Options(
            max(1, pick(self.max_diagnostics, "maxDiagnostics")),
            pick(self.fixed_field_hints, "inlayHints", "fixedFields"),
            pick(self.field_name_hints, "inlayHints", "fieldNames"),
            pick(self.file_system_root, "fileSystemRoot"),
        )
