// A method's signature and doc comment, which gopls shows wherever it runs.
import { declaredFunctionOf } from '../flow/functions';
import type { HeldMethod } from '../queries/definition';
import { docCommentAbove } from '../syntax/comments';
import { formatType } from '../types/format';
import { goBlock, paragraph, say, type DocumentBlock } from './document';
import { typeText, type Reader } from './phrases';

export function signatureBlock({ declared, holder }: HeldMethod, reader: Reader): DocumentBlock[] {
  const { name, signature } = declared;
  const declaration = declaredFunctionOf(declared)?.declaration;
  if (declaration) {
    const { file, start, bodyStart, end } = declaration;
    return goBlock(file.textOf({ start, end: bodyStart ?? end }).trim());
  }
  const rest = formatType(signature.value, reader.qualifier).replace(/^func/, '');
  return signature.value.kind === 'unknown'
    ? []
    : goBlock(`func (${typeText(holder, reader)}) ${name}${rest}`);
}

/** Go's doc comments have paragraphs, and indented lists and code. Their words stay plain text. */
export function documentationBlocks({ declared }: HeldMethod): DocumentBlock[] {
  const { site } = declared;
  const start = declaredFunctionOf(declared)?.declaration.start;
  const text = site ? docCommentAbove(site.file, start ?? site.span.start) : '';
  const runs = text.match(/^[ \t]+\S.*(?:\n+[ \t]+\S.*)*|^\S.*(?:\n\S.*)*/gm) ?? [];
  return runs.flatMap((run): DocumentBlock[] => {
    if (/^\S/.test(run)) return paragraph(say`${oneLine(run)}`);
    const [lead = '', ...items] = run.split(/^\s+(?:[-*+•]|\d+[.)])\s/m);
    if (lead === '') return [{ kind: 'list', items: items.map(item => say`${oneLine(item)}`) }];
    return goBlock(run.replace(/^(?:\t| {1,4})/gm, ''));
  });
}

function oneLine(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}
