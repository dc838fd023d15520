import { remember } from '../base/remember';
import type { Declaration } from '../syntax/declaration';
import type { Block, Call, Expression, Name, Node, Selector } from '../syntax/nodes';
import type { Span } from '../syntax/positions';
import type { Site } from '../syntax/source-file';
import { walk, withoutParentheses, type NodeOf } from '../syntax/traverse';
import { cyclic, unknown, type Type, type Viewpoint } from '../types/type';
import { resolveCallee, type Callee } from './calls';
import { isFieldKey } from './composites';
import { declareLocal } from './declarations';
import { unresolved, type DeclarationSite, type Entity, type Variable } from './entities';
import { evaluate, type Operand } from './expressions';
import type { FileScope } from './file-scope';
import type { Program } from './program';
import { bindBody, bindHeader, type Bindings, type Local } from './scopes';
import { resolveSelection, type Selection } from './selections';

const inProgress: Operand = { mode: 'value', type: cyclic };

/**
 * Answers questions about the nodes of one top-level declaration, and remembers the answers.
 * A function has two: one for its header, and one for its body, which an edit there replaces.
 * The body's passes questions about the header on, so callers need only that one.
 */
export class Checker {
  private readonly operands = new Map<Expression, Operand>();
  // These are made when first needed. A package keeps a checker for each header, and an empty map takes 200 bytes.
  // They are read too often to go through `remember`, whose callers each allocate a closure.
  private entities: Map<Local, Entity> | undefined;
  private selections: Map<Selector, Selection> | undefined;
  private callees: Map<Call, Callee> | undefined;
  private ownBindings: Bindings | undefined;
  private byKind: Map<Node['kind'], Node[]> | undefined;
  private uses: Map<Entity, Name[]> | undefined;

  constructor(
    readonly scope: FileScope,
    readonly declaration: Declaration,
    private readonly inner: { readonly body: Block; readonly header: Checker } | undefined,
  ) {}

  get program(): Program {
    return this.scope.package.program;
  }

  get viewpoint(): Viewpoint {
    return this.scope.viewpoint;
  }

  get goarch(): string {
    return this.scope.package.source.build.target.goarch;
  }

  /** The method's receiver, unless it is unnamed. */
  get receiver(): Variable | undefined {
    const { header } = this.declaration;
    const name = header.kind === 'functionHeader' ? header.receiver?.names[0] : undefined;
    return name && this.variableOf(name);
  }

  /** The declaration's nodes of one kind, in source order. One walk serves all who ask. */
  nodes<Kind extends Node['kind']>(kind: Kind): readonly NodeOf<Kind>[] {
    if (!this.byKind) {
      const byKind = new Map<Node['kind'], Node[]>();
      for (const root of [this.declaration.header, this.inner?.body]) {
        if (root) walk(root, node => byKind.get(node.kind)?.push(node) ?? byKind.set(node.kind, [node]));
      }
      this.byKind = byKind;
    }
    return (this.byKind.get(kind) ?? []) as NodeOf<Kind>[];
  }

  operandOf(expression: Expression): Operand {
    const known = this.operands.get(expression);
    if (known) return known;
    const owner = this.ownerOf(expression);
    if (owner !== this) return owner.operandOf(expression);
    this.operands.set(expression, inProgress);
    try {
      const operand = evaluate(this, expression);
      this.operands.set(expression, operand);
      return operand;
    } catch (error) {
      this.operands.delete(expression);
      throw error;
    }
  }

  /** The type of a value, or the type that a type expression denotes. */
  typeOf(expression: Expression): Type {
    return this.operandOf(expression).type;
  }

  /** For a place where only a type may stand. */
  typeFrom(expression: Expression): Type {
    const { mode, type } = this.operandOf(expression);
    const written = (): string => this.textOf(expression);
    if (type.kind === 'unknown') return unknown(type.reason, written());
    return mode === 'type' ? type : unknown(`\`${written()}\` is not a type`, written());
  }

  /** What a name or a qualified name denotes. Any other expression denotes no entity. */
  entityOf(expression: Expression): Entity | undefined {
    const bare = withoutParentheses(expression);
    if (bare.kind === 'name') return this.ownerOf(bare).entityOfName(bare);
    if (bare.kind !== 'selector' || bare.operand.kind !== 'name') return undefined;
    const qualifier = this.entityOf(bare.operand);
    return qualifier?.kind === 'package' ? qualifier.member(bare.name.text) : undefined;
  }

  variableOf(expression: Expression): Variable | undefined {
    const entity = this.entityOf(expression);
    return entity?.kind === 'variable' ? entity : undefined;
  }

  /** What `x.f` selects. A qualified name selects nothing. */
  selectionOf(selector: Selector): Selection | undefined {
    const known = this.selections?.get(selector);
    if (known) return known;
    const operand = this.operandOf(selector.operand);
    if (operand.mode === 'package') return undefined;
    const selection = this.selections?.get(selector) ?? resolveSelection(this, selector, operand);
    (this.selections ??= new Map()).set(selector, selection);
    return selection;
  }

  calleeOf(call: Call): Callee {
    let callee = this.callees?.get(call);
    if (!callee) (this.callees ??= new Map()).set(call, (callee = resolveCallee(this, call)));
    return callee;
  }

  /** Where a local entity, a parameter or the receiver is mentioned after its declaration, in source order. */
  usesOf(entity: Entity): readonly Name[] {
    if (!this.uses) {
      const uses = new Map<Entity, Name[]>();
      for (const [name, local] of this.bindings.locals) {
        if (name === local.name || isFieldKey(this, name)) continue;
        remember(uses, this.entityOfLocal(local), () => []).push(name);
      }
      for (const names of uses.values()) names.sort((a, b) => a.start - b.start);
      this.uses = uses;
    }
    return this.uses.get(entity) ?? [];
  }

  textOf(span: Span): string {
    return this.scope.file.textOf(span);
  }

  siteOf(span: Span): Site {
    return { file: this.scope.file, span };
  }

  originAt(span: Span): DeclarationSite {
    return { package: this.scope.package.source, site: this.siteOf(span) };
  }

  private get bindings(): Bindings {
    return (this.ownBindings ??= this.inner
      ? bindBody(this.inner.body, this.inner.header.bindings)
      : bindHeader(this.declaration.header));
  }

  private ownerOf(node: Span): Checker {
    return this.inner && node.start < this.inner.body.start ? this.inner.header : this;
  }

  private entityOfName(name: Name): Entity {
    const local = this.bindings.locals.get(name);
    return local ? this.entityOfLocal(local) : this.scope.lookup(name.text);
  }

  private entityOfLocal(local: Local): Entity {
    const { name, clause } = local;
    if (!name) return unresolved('a syntax error comes before this');
    const owner = this.ownerOf(name);
    let entity = owner.entities?.get(local);
    if (!entity) (owner.entities ??= new Map()).set(local, (entity = declareLocal(owner, name, clause)));
    return entity;
  }
}
