"""Requests of our own, with which an editor adds a classification scheme to the settings."""

from typing import Any

from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from marc_ls.ide.classes import schemes_to_add
from marc_ls.project.errors import JobError
from marc_ls.project.settings.editing import add_scheme
from marc_ls.server.session import Session
from marc_ls.server.uris import path_of

_REQUEST_FAILED = -32803


def register(session: Session) -> None:
    server = session.server

    @server.feature("marc-ls/schemeCodes")
    def on_scheme_codes(params: Any) -> list[dict[str, str]]:
        return [{"code": code, "name": name} for code, name in schemes_to_add()]

    @server.feature("marc-ls/addScheme")
    def on_add_scheme(params: Any) -> dict[str, str]:
        uri = params.textDocument.uri
        home, folder = session.home_of(uri), session.folder_for_settings(uri)
        file = path_of(params.file, session.options.file_system_root)
        if home is None or folder is None or file is None:
            raise JsonRpcInvalidParams("Save the records first: the settings are kept beside them.")
        try:
            settings = add_scheme(home, folder, params.code, file)
        except JobError as error:
            raise JsonRpcException(str(error), _REQUEST_FAILED) from None
        session.reload_settings()
        return {"settings": settings}
