// A command's argument may come from a user's own key binding, so it is checked.
import { ErrorCodes, Position, Range, ResponseError } from 'vscode-languageserver';
import { isRecord } from '../features/configuration';
import type { ActionReference, TypeDocumentParams, TypeQuery } from './protocol';

export function asActionReference(value: unknown): ActionReference {
  const { uri, version, range, title } = isRecord(value) ? value : {};
  if (typeof uri !== 'string' || typeof title !== 'string' || !Range.is(range)) {
    throw invalid('the argument of a code action');
  }
  return { uri, range, title, version: typeof version === 'number' ? version : null };
}

export function asTypeQuery(value: unknown): TypeQuery {
  const { uri, name, position } = isRecord(value) ? value : {};
  if (typeof uri !== 'string') throw invalid('an object with a `uri`');
  if (name !== undefined && typeof name !== 'string') throw invalid('`name` to be a string');
  if (position !== undefined && !Position.is(position)) throw invalid('`position` to be a position');
  return { uri, name, position };
}

export function asTypeDocumentParams(value: unknown): TypeDocumentParams {
  const { kind } = isRecord(value) ? value : {};
  if (kind !== 'methodSet' && kind !== 'wrappers') throw invalid('`kind` to be methodSet or wrappers');
  return { ...asTypeQuery(value), kind };
}

function invalid(wanted: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, `Expected ${wanted}.`);
}
