import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { counted, printable } from '../../explain/document';
import { toMarkdown } from '../../explain/markdown';
import { toTerminal } from '../../explain/terminal';
import { completeHoverAt, type Hover, type HoverOptions } from '../../features/hover';
import type { Lens } from '../../features/lens';
import type { Site } from '../../syntax/source-file';
import { InputError } from '../../workspace/workspace';
import { printableJson, notice, print, terminal } from '../output';
import { printedPlaceOf, placeText } from '../places';
import { addCommand, withLens, type CommonOptions } from '../session';

export function addExplain(program: Command): void {
  addCommand(program, 'explain')
    .description('print the hover for a place')
    .argument('<places...>', 'FILE:LINE:COL, where columns count bytes from 1')
    .addOption(
      new Option('--detail <level>', 'how much to say').choices(['auto', 'full', 'brief']).default('auto'),
    )
    .action((places: string[], options: CommonOptions & HoverOptions) =>
      withLens(options, async lens => {
        for (const site of places.map(place => siteAt(lens, place))) {
          const hover = lens.ask('hovering', site.file.path, scope =>
            completeHoverAt(scope, site.span.start, options),
          );
          if (!hover)
            notice(`${placeText(site)}: there is no method, embedded field or type here to explain.`);
          else if (options.format === 'json') await print([asJson(site, hover)]);
          else if (places.length === 1) await print([toTerminal(hover.document, terminal)]);
          else await print([heading(site), toTerminal(hover.document, terminal), '']);
        }
      }),
    );
}

function siteAt({ workspace }: Lens, place: string): Site {
  const [, name, line, column] = /^(.+):([1-9]\d*):([1-9]\d*)$/s.exec(place) ?? [];
  if (name === undefined) throw new InputError(`${place} is not FILE:LINE:COL, with both numbers from 1.`);
  const path = resolve(name);
  const file = workspace.file(path);
  if (!file) throw new InputError(`${name} cannot be read: ${workspace.whyUnreadable(path) ?? ''}`);

  const position = { line: Number(line), column: Number(column) };
  if (position.line > file.lines.count) throw new InputError(`${name} has no line ${position.line}.`);
  const length = Buffer.byteLength(file.textOf(file.lines.spanOf(position.line - 1)));
  if (position.column > length + 1) {
    throw new InputError(`Line ${position.line} of ${name} has only ${counted(length, 'byte')}.`);
  }
  const offset = file.lines.offsetAtGoPosition(position);
  return { file, span: { start: offset, end: offset } };
}

function heading(site: Site): string {
  const { file, span } = site;
  const line = file.textOf(file.lines.spanOf(file.lines.lineAt(span.start)));
  return `${placeText(site)}: ${printable(line.trim())}`;
}

function asJson({ file }: Site, { span, document }: Hover): string {
  const place = printedPlaceOf({ file, span });
  return printableJson({
    ...place,
    name: file.textOf(span),
    text: toTerminal(document),
    markdown: toMarkdown(document),
  });
}
