import { Declaration } from './declaration';
import { Lines, touches, type Span } from './positions';
import { readPreamble, type Preamble } from './preamble';
import { noteRead } from './reads';
import { skim, type Outline } from './skim';
import { noteProgress } from './work-in-hand';

/** A place in a file. A declared name's span follows edits for as long as its declaration lives. */
export interface Site {
  readonly file: SourceFile;
  readonly span: Span;
}

/** How deep an edit went. `bodies` includes comments and spacing between declarations. */
export type EditDepth = 'nothing' | 'bodies' | 'declarations' | 'preamble';

/** One Go file through all its edits. Each view of it is computed when first asked for. */
export class SourceFile {
  /** How much text of unchanging files is kept. Most of them are only skimmed, and reading one again is quick. */
  static keptCharacters = 3_000_000;
  /** The files that hold a text which they can read again, oldest first, with its length. */
  private static readonly withTexts = new Map<SourceFile, number>();
  private static characters = 0;

  private currentLines: Lines | undefined;
  private currentPreamble: Preamble | undefined;
  private contents: { readonly declarations: readonly Declaration[]; readonly damaged: boolean } | undefined;

  private currentText: string | undefined;
  private readonly length: number;

  /** With `readAgain`, the text is kept only for a while. That is for files that do not change. */
  constructor(
    readonly path: string,
    text: string,
    private readAgain?: () => string | undefined,
  ) {
    this.length = text.length;
    this.keep(text);
  }

  get text(): string {
    noteRead();
    return this.currentText ?? this.restoreText();
  }

  get lines(): Lines {
    noteRead();
    return (this.currentLines ??= new Lines(this.text));
  }

  get preamble(): Preamble {
    return (this.currentPreamble ??= readPreamble(this.text));
  }

  get declarations(): readonly Declaration[] {
    return this.skimmed().declarations;
  }

  /** The skim met text that it could not place, so declarations may be missing or doubled. */
  get damaged(): boolean {
    noteRead();
    return this.skimmed().damaged;
  }

  get isTest(): boolean {
    return this.path.endsWith('_test.go');
  }

  /** By the convention that `go help generate` describes. */
  get isGenerated(): boolean {
    return /^\uFEFF?\/\/ Code generated .* DO NOT EDIT\.$/m.test(this.preamble.leadingComments);
  }

  textOf(span: Span): string {
    noteRead(this, span);
    return (this.currentText ?? this.restoreText()).slice(span.start, span.end);
  }

  declarationAt(offset: number): Declaration | undefined {
    const { declarations } = this;
    let low = 0;
    for (let high = declarations.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if ((declarations[middle]?.start ?? Infinity) <= offset) low = middle;
      else high = middle - 1;
    }
    const nearest = declarations[low];
    return nearest && touches(nearest, offset) ? nearest : undefined;
  }

  /** Keeps each declaration whose header is unchanged, with whatever of it was parsed. */
  update(text: string): EditDepth {
    if (text === this.text) return 'nothing';
    const before = { text: this.text, preamble: this.preamble, contents: this.contents };
    this.readAgain = undefined;
    this.currentText = text;
    this.currentLines = undefined;
    this.currentPreamble = undefined;
    const samePreamble = gist(before.preamble) === gist(this.preamble);
    if (!before.contents) return samePreamble ? 'declarations' : 'preamble';

    const old = before.contents.declarations;
    const places = old.map(declaration => declaration.iota);
    const { outlines, damaged } = skim(text, this.preamble.end);
    const declarations = this.carryOver(old, before.text, outlines);
    this.contents = { declarations, damaged };
    if (!samePreamble) return 'preamble';
    const sameDeclarations =
      old.length === declarations.length &&
      declarations.every((each, index) => each === old[index] && each.iota === places[index]);
    return sameDeclarations ? 'bodies' : 'declarations';
  }

  private restoreText(): string {
    const text = this.readAgain?.();
    // If it has changed after all, our offsets mean nothing in it. Blanks do not parse, so its types are then unknown.
    return this.keep(text?.length === this.length ? text : ' '.repeat(this.length));
  }

  private keep(text: string): string {
    this.currentText = text;
    if (!this.readAgain) return text;
    SourceFile.withTexts.set(this, text.length);
    SourceFile.characters += text.length;
    for (const [file, length] of SourceFile.withTexts) {
      if (SourceFile.characters <= SourceFile.keptCharacters || file === this) break;
      SourceFile.withTexts.delete(file);
      SourceFile.characters -= length;
      if (file.readAgain) file.currentText = file.currentLines = undefined;
    }
    return text;
  }

  private skimmed(): NonNullable<SourceFile['contents']> {
    if (!this.contents) {
      noteProgress();
      const { outlines, damaged } = skim(this.text, this.preamble.end);
      this.contents = { declarations: outlines.map(outline => new Declaration(this, outline)), damaged };
    }
    return this.contents;
  }

  private carryOver(
    old: readonly Declaration[],
    oldText: string,
    outlines: readonly Outline[],
  ): Declaration[] {
    const byHeader = new Map<string, Declaration[]>();
    for (const declaration of old.toReversed()) {
      const header = headerText(oldText, declaration);
      const twins = byHeader.get(header);
      if (twins) twins.push(declaration);
      else byHeader.set(header, [declaration]);
    }
    const declarations = outlines.map(outline => {
      const kept = byHeader.get(headerText(this.text, outline))?.pop();
      kept?.moveTo(outline, oldText.slice(kept.start, kept.end) === this.textOf(outline));
      return kept ?? new Declaration(this, outline);
    });
    for (const dropped of [...byHeader.values()].flat()) dropped.forgetBody();
    return declarations;
  }
}

function headerText(text: string, { kind, start, end, bodyStart }: Outline): string {
  return `${kind} ${text.slice(start, bodyStart ?? end)}`;
}

function gist({ packageName, leadingComments, imports }: Preamble): string {
  return JSON.stringify([packageName, leadingComments, imports.map(({ name, path }) => [name, path])]);
}
