import type { Block, Header, Node } from './nodes';
import { invalid, parseBody, parseHeader, type Parsed } from './parse';
import type { Span } from './positions';
import { noteRead } from './reads';
import type { Word } from './scanner';
import type { DeclarationKind, Outline, Receiver } from './skim';
import type { SourceFile } from './source-file';
import { walk } from './traverse';
import type { Fault } from './tree-sitter';
import { noteProgress, workOn } from './work-in-hand';

/** How often each part was parsed. Tests of incrementality count these rather than time. */
export const parseCounts = { headers: 0, bodies: 0 };

/** Parsed bodies take some twenty times their source, and are cheap to parse again. */
const keptBodyCharacters = 400_000;
/** What is known about even the shortest body takes as much room as this many characters do. */
const charactersPerBody = 150;

/**
 * A top-level declaration, whose header and body are each parsed when first asked for.
 * It outlives edits that leave its header alone: its spans and nodes are then moved in place,
 * so that what later layers derived from them stays true.
 */
export class Declaration implements Outline {
  /** Oldest first, with their costs in characters. */
  private static readonly withBodies = new Map<Declaration, number>();
  private static bodyCharacters = 0;

  readonly kind: DeclarationKind;
  readonly names: readonly Word[];
  readonly receiver: Receiver | undefined;
  readonly generic: boolean;
  readonly assigns: boolean;
  start: number;
  end: number;
  iota: number;
  bodyStart: number | undefined;
  unbalanced: boolean;
  /** Rises when the body's text changes. */
  bodyRevision = 0;
  private parsedHeader: Parsed<Header> | undefined;
  private parsedBody: Parsed<Block> | undefined;
  /** It stays when the body is forgotten. */
  private bodyOutcome: Pick<Parsed<Block>, 'fault'> | undefined;

  private isBodySetAside = false;

  constructor(
    readonly file: SourceFile,
    outline: Outline,
  ) {
    this.kind = outline.kind;
    this.names = outline.names;
    this.receiver = outline.receiver;
    this.generic = outline.generic;
    this.assigns = outline.assigns;
    this.start = outline.start;
    this.end = outline.end;
    this.iota = outline.iota;
    this.bodyStart = outline.bodyStart;
    this.unbalanced = outline.unbalanced;
  }

  /**
   * Forgets the oldest bodies beyond the budget. A body that is parsed again has new nodes, so this
   * is called between questions and never during one.
   */
  static trimBodies(budget = keptBodyCharacters): void {
    for (const declaration of Declaration.withBodies.keys()) {
      if (Declaration.bodyCharacters <= budget) return;
      declaration.forgetBody();
    }
  }

  get header(): Header {
    return this.parseHeader().root;
  }

  get body(): Block | undefined {
    const root = this.parseBody()?.root;
    // Only questions about a body reach its nodes, so a keystroke need not move those of all the others.
    if (root && this.bodyStart !== undefined && root.start !== this.bodyStart)
      moveAll(root, this.bodyStart - root.start);
    return root;
  }

  get headerDamaged(): boolean {
    return this.parseHeader().fault !== undefined;
  }

  /** Of its header or its body. Asking parses both. */
  get fault(): Fault | undefined {
    noteRead(this.file, this);
    if (this.unbalanced) return 'syntax';
    return this.parseHeader().fault ?? (this.bodyOutcome ?? this.parseBody())?.fault;
  }

  /** Where the parser met the first syntax error. */
  get parserFaultAt(): number | undefined {
    const header = this.parseHeader();
    if (header.fault) return this.start + (header.faultAt ?? 0);
    const faultAt = this.parseBody()?.faultAt;
    return faultAt === undefined ? undefined : (this.bodyStart ?? this.start) + faultAt;
  }

  get damaged(): boolean {
    return this.fault !== undefined;
  }

  /** Follows an edit that left this declaration's header as it was. */
  moveTo(outline: Outline, sameBody: boolean): void {
    const distance = outline.start - this.start;
    if (!sameBody) {
      this.forgetBody();
      this.bodyOutcome = undefined;
      this.isBodySetAside = false;
      this.bodyRevision++;
    }
    if (distance !== 0) {
      for (const name of this.names) move(name, distance);
      if (this.parsedHeader) moveAll(this.parsedHeader.root, distance);
    }
    this.start = outline.start;
    this.end = outline.end;
    this.iota = outline.iota;
    this.bodyStart = outline.bodyStart;
    this.unbalanced = outline.unbalanced;
  }

  /**
   * Treats the body as text that does not parse, until it is edited; if that was not enough, the header too.
   * Returns false when there is nothing left to set aside.
   */
  setAside(): boolean {
    if (this.parsedHeader && this.bodyStart !== undefined && !this.isBodySetAside) {
      this.forgetBody();
      this.bodyOutcome = undefined;
      this.isBodySetAside = true;
      return true;
    }
    if (this.parsedHeader?.fault === 'time') return false;
    this.forgetBody();
    this.parsedHeader = {
      root: invalid({ start: this.start, end: this.bodyStart ?? this.end }),
      fault: 'time',
    };
    return true;
  }

  forgetBody(): void {
    Declaration.bodyCharacters -= Declaration.withBodies.get(this) ?? 0;
    Declaration.withBodies.delete(this);
    this.parsedBody = undefined;
  }

  private parseHeader(): Parsed<Header> {
    if (!this.parsedHeader) {
      parseCounts.headers++;
      noteProgress();
      this.parsedHeader = workOn(this, () => parseHeader(this.file.text, this));
    }
    return this.parsedHeader;
  }

  private parseBody(): Parsed<Block> | undefined {
    noteRead(this.file, this);
    if (!this.parsedBody && this.bodyStart !== undefined) {
      parseCounts.bodies++;
      const { header } = this;
      const span = { start: this.bodyStart, end: this.end };
      noteProgress();
      this.parsedBody = this.isBodySetAside
        ? { root: { kind: 'block', ...span, statements: [] }, fault: 'time' }
        : workOn(this, () => parseBody(this.file.text, span));
      this.parsedBody.root.parent = header;
      this.bodyOutcome = { fault: this.parsedBody.fault };
      const cost = this.end - this.bodyStart + charactersPerBody;
      Declaration.withBodies.set(this, cost);
      Declaration.bodyCharacters += cost;
    }
    return this.parsedBody;
  }
}

function move(span: Span, distance: number): void {
  span.start += distance;
  span.end += distance;
}

function moveAll(root: Node, distance: number): void {
  walk(root, node => move(node, distance));
}
