"""Code actions that rewrite a record, or the coding of all of them."""

from collections.abc import Iterator

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified

from marc_ls.ide import reshaping
from marc_ls.lint.unicode import lines_in_unicode
from marc_ls.project.errors import JobError
from marc_ls.server.buffer import Buffer
from marc_ls.server.handlers.actions import REWRITE
from marc_ls.server.session import ActionSource, Session
from marc_ls.standard.wording import counted
from marc_ls.syntax.edits import line_edits
from marc_ls.syntax.marc8 import Marc8Error, coding_of, needs_transcoding
from marc_ls.syntax.splitting import split_lines

TO_UNICODE = "marc-ls.convertToUnicode"


def register(session: Session) -> None:
    session.action_sources.append(ActionSource(REWRITE, _rewrites))

    @session.server.command(TO_UNICODE)
    async def on_to_unicode(uri: str) -> int:
        """Gives the number of records that were changed."""
        if not (buffer := session.buffers.get(uri)):
            return 0
        records, refusals = await _to_unicode(buffer)
        if records:
            edit = session.workspace_edit(buffer, [each for edits in records for each in edits])
            params = types.ApplyWorkspaceEditParams(edit, "Convert to Unicode")
            if not (await session.server.workspace_apply_edit_async(params)).applied:
                raise JsonRpcContentModified("Nothing was converted: the text changed meanwhile.")
        if refusals:
            count = counted(len(refusals), "record")
            session.show_error(JobError(f"{count} could not be converted. {refusals[0]}."))
        return len(records)


def _rewrites(
    session: Session, buffer: Buffer, selection: types.Range
) -> Iterator[types.CodeAction]:
    view, line, _ = buffer.locate(selection.start)
    offers = {
        "Add a linked 880": reshaping.add_linked_880(view.context, line),
        "Sort this record's fields": reshaping.sort_fields(view.context),
        "Convert this record's mnemonics to Unicode": reshaping.mnemonics_to_unicode(view.context),
    }
    for title, edits in offers.items():
        if edits:
            edit = session.workspace_edit(buffer, view.text_edits(edits))
            yield types.CodeAction(title, REWRITE, edit=edit)
    if len(buffer.document.entries) > 1 and needs_transcoding(view.context.record.text):
        title = "Convert every record in this file to Unicode"
        yield types.CodeAction(
            title, REWRITE, command=types.Command(title, TO_UNICODE, arguments=[buffer.uri])
        )


async def _to_unicode(buffer: Buffer) -> tuple[list[list[types.TextEdit]], list[str]]:
    """The edits of each record that changes, and why others cannot."""
    records, refusals = [], []
    async for index in buffer.in_slices(range(len(buffer.document.entries))):
        text = buffer.document.entries[index].text
        try:
            if coding_of(text) == " " or needs_transcoding(text):
                edits = line_edits(split_lines(text), lines_in_unicode(text))
                records += [buffer.view(index).text_edits(edits)] * bool(edits)
        except Marc8Error as error:
            refusals.append(f"Record {index + 1}: {error}")
    return records, refusals
