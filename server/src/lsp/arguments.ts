// A command's argument may come from a user's own key binding, so it is checked.
import { ErrorCodes, Position, Range, ResponseError } from 'vscode-languageserver';
import { isRecord } from '../features/config/configuration';
import type { CodeLens } from '../features/code-lenses';
import type { ActionReference, CheckQuery, OfferReference, TypeDocumentParams, TypeQuery } from './protocol';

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

export function asCheckQuery(value: unknown): CheckQuery {
  const { against } = isRecord(value) ? value : {};
  if (typeof against !== 'string') throw invalid('`against` to name an interface');
  return { ...asTypeQuery(value), against };
}

export function asOfferReference(value: unknown): OfferReference {
  const { title, against } = isRecord(value) ? value : {};
  if (typeof title !== 'string') throw invalid('`title` to be a string');
  return { ...(against === undefined ? asTypeQuery(value) : asCheckQuery(value)), title };
}

export type LensData = Omit<CodeLens, 'span'> & { readonly uri: string };

export function asLensData(value: unknown): LensData {
  const { uri, typeName, topic } = isRecord(value) ? value : {};
  if (
    typeof uri !== 'string' ||
    typeof typeName !== 'string' ||
    (topic !== 'methods' && topic !== 'relations')
  ) {
    throw invalid('the data of a code lens');
  }
  return { uri, typeName, topic };
}

function invalid(wanted: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, `Expected ${wanted}.`);
}
