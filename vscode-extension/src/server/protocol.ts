/** The requests that marc-ls adds to the Language Server Protocol. Records count from 1. */
import {
  RequestType,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageclient/node";
import type { Card } from "../views/card";

export interface Place {
  record: number;
  records: number;
  position: string | null;
}

export const placeRequest = new RequestType<TextDocumentPositionParams, Place | null, void>(
  "marc-ls/place",
);

export const recordStartRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; record: number },
  { line: number } | null,
  void
>("marc-ls/recordStart");

export const previewRequest = new RequestType<TextDocumentPositionParams, Card | null, void>(
  "marc-ls/preview",
);

export const templatesRequest = new RequestType<object, { name: string; snippet: string }[], void>(
  "marc-ls/templates",
);

interface InDocument {
  textDocument: TextDocumentIdentifier;
}

export const totalsRequest = new RequestType<InDocument, { errors: number } | null, void>(
  "marc-ls/totals",
);

export const codingsRequest = new RequestType<
  InDocument,
  { marc8: number; escaped: number } | null,
  void
>("marc-ls/codings");

export const schemeCodesRequest = new RequestType<object, { code: string; name: string }[], void>(
  "marc-ls/schemeCodes",
);

export const addSchemeRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; code: string; file: string },
  { settings: string },
  void
>("marc-ls/addScheme");
