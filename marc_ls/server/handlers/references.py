"""Find and rename every use of a tag, a subfield or a heading in a file."""

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from marc_ls.batch.draft import Draft, Origin
from marc_ls.batch.editing import Editing
from marc_ls.batch.errors import ArgumentError
from marc_ls.batch.uses import Subject, subject_at
from marc_ls.server.batch_jobs import drafts, edited, text_edits
from marc_ls.server.buffer import Buffer, View
from marc_ls.server.session import Session


def register(session: Session) -> None:
    server = session.server

    def under_cursor(
        document: types.TextDocumentIdentifier, position: types.Position
    ) -> tuple[Buffer, View, Subject] | None:
        if not (buffer := session.visit(document, position.line)):
            return None
        view, line, column = buffer.locate(position)
        draft = Draft(view.context.record.text, Origin(buffer.ledger.checker))
        subject = subject_at(draft, line, column)
        return subject and (buffer, view, subject)

    @server.feature(types.TEXT_DOCUMENT_REFERENCES)
    async def on_references(params: types.ReferenceParams) -> list[types.Location] | None:
        if not (found := under_cursor(params.text_document, params.position)):
            return None
        buffer, _, subject = found
        locations = []
        async for index, draft in drafts(buffer):
            if spans := list(subject.uses_in(draft)):
                view = buffer.view(index)
                locations += [types.Location(buffer.uri, view.range(span)) for span in spans]
        return locations

    @server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
    def on_prepare_rename(params: types.PrepareRenameParams) -> types.PrepareRenameResult | None:
        if not (found := under_cursor(params.text_document, params.position)):
            return None
        _, view, subject = found
        return types.PrepareRenamePlaceholder(view.range(subject.span), subject.text)

    @server.feature(types.TEXT_DOCUMENT_RENAME)
    async def on_rename(params: types.RenameParams) -> types.WorkspaceEdit | None:
        if not (found := under_cursor(params.text_document, params.position)):
            return None
        buffer, _, subject = found
        try:
            editing = Editing([subject.renaming(params.new_name)])
        except ArgumentError as error:
            raise JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed) from None
        return session.workspace_edit(buffer, text_edits(buffer, await edited(buffer, editing)))
