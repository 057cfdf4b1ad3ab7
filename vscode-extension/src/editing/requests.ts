/** The server's requests about the leader, 006, 007 and 008. docs/editors.md describes them. */
import {
  RequestType,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  type TextEdit,
} from "vscode-languageclient/node";
import type { Lengths } from "./overwriting";

export interface FixedElement {
  place: string;
  label: string;
  name: string;
  about: string;
  width: number;
  value: string;
  meaning: string;
  several: boolean;
  options: { code: string; meaning: string; value: string; chosen: boolean }[];
}

export interface FixedField {
  tag: string;
  line: number;
  title: string;
  problem: string;
  elements: FixedElement[];
}

export interface FixedFields {
  record: number;
  fields: FixedField[];
}

export interface ElementValue {
  line: number;
  place: string;
  value: string;
}

export const fixedFieldsRequest = new RequestType<
  TextDocumentPositionParams,
  FixedFields | null,
  void
>("marc-ls/fixedFields");

export const setFixedElementRequest = new RequestType<
  ElementValue & { textDocument: TextDocumentIdentifier },
  TextEdit | null,
  void
>("marc-ls/setFixedElement");

export const rightLengthsRequest = new RequestType<
  { textDocument: TextDocumentIdentifier; line: number; text: string },
  Lengths | null,
  void
>("marc-ls/rightLengths");
