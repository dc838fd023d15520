// Block scopes: which local declaration each name refers to. This is syntax alone, so a question
// about one expression never makes us type the rest of its function.
import type {
  Assignment,
  Block,
  Clause,
  Expression,
  Field,
  FunctionHeader,
  FunctionType,
  Header,
  Name,
  Node,
} from '../syntax/nodes';
import { children, walk, withoutParentheses } from '../syntax/traverse';

/** Something declared inside a top-level declaration. What it is follows from its name's parent. */
export interface Local {
  /** Absent for a name that text with a syntax error may declare. */
  readonly name: Name | undefined;
  /** `switch v := x.(type)` declares a separate `v` in each clause. */
  readonly clause: Clause | undefined;
}

export interface Bindings {
  /** Declaring names and uses alike. A key in a struct literal may be here by mistake: that takes types. */
  readonly locals: ReadonlyMap<Name, Local>;
  /** A function header's receiver, type parameters, parameters and results. */
  readonly outermost: ReadonlyMap<string, Local>;
}

export function bindHeader(header: Header): Bindings {
  const binder = new Binder(new Map());
  if (header.kind === 'functionHeader') binder.functionHeader(header);
  else if (header.kind === 'typeSpec') binder.genericType(header.typeParameters, header.type);
  else if (header.kind === 'valueSpec') binder.all([header.type, ...header.values]);
  return binder.bindings;
}

/** Parameters share the scope of the body's top level: there, `x, err := …` reuses a result named `err`. */
export function bindBody(body: Block, header: Bindings): Bindings {
  const binder = new Binder(new Map(header.outermost));
  binder.all(body.statements);
  return binder.bindings;
}

/** The `K` and `V` of `func (m *Map[K, V])`, which declare rather than refer. */
export function receiverParameterNames({ receiver }: FunctionHeader): Name[] {
  let type = receiver && withoutParentheses(receiver.type);
  if (type?.kind === 'unary') type = withoutParentheses(type.operand);
  return type?.kind === 'index' ? type.indices.filter(index => index.kind === 'name') : [];
}

const doubtful: Local = { name: undefined, clause: undefined };

const noBindings: Bindings = { locals: new Map(), outermost: new Map() };

class Binder {
  private readonly locals = new Map<Name, Local>();
  private readonly scopes: Map<string, Local>[];

  constructor(private readonly outermost: Map<string, Local>) {
    this.scopes = [outermost];
  }

  /** A package keeps these for each header, so they hold on to nothing else. */
  get bindings(): Bindings {
    const { locals, outermost } = this;
    return locals.size + outermost.size === 0 ? noBindings : { locals, outermost };
  }

  all(nodes: readonly (Node | undefined)[]): void {
    for (const node of nodes) if (node) walk(node, this.visit);
  }

  functionHeader(header: FunctionHeader): void {
    const receiverParameters = receiverParameterNames(header);
    // The base type is looked up first: in `func (r T[T])`, the two are different.
    this.all([header.receiver?.type]);
    this.declareAll(receiverParameters);
    this.typeParameters(header.typeParameters);
    this.signature(header.signature);
    this.declareAll(header.receiver?.names ?? []);
  }

  genericType(typeParameters: readonly Field[], type: Expression): void {
    this.within(() => {
      this.typeParameters(typeParameters);
      this.all([type]);
    });
  }

  /** Returns `false` for a node whose children it has dealt with. */
  private readonly visit = (node: Node): boolean => {
    switch (node.kind) {
      case 'name':
        this.refer(node);
        return false;
      case 'selector':
        this.all([node.operand]);
        return false;
      case 'field':
        this.all([node.type]);
        return false;
      case 'function':
        this.within(() => {
          this.signature(node.signature);
          this.all(node.body.statements);
        });
        return false;
      case 'block':
      case 'if':
      case 'for':
      case 'switch':
      case 'clause':
        this.within(() => {
          this.all(children(node));
        });
        return false;
      case 'range':
        if (!node.declares) return true;
        this.all([node.subject]);
        this.within(() => {
          this.declareAll(node.left);
          this.all([node.body]);
        });
        return false;
      case 'typeSwitch':
        this.within(() => {
          this.all([node.setup, node.subject]);
          for (const clause of node.clauses) this.typeClause(clause, node.binding);
        });
        return false;
      case 'assignment':
        if (node.operator === ':=') this.shortDeclaration(node);
        return node.operator !== ':=';
      case 'valueSpec':
        this.all([node.type, ...node.values]);
        this.declareAll(node.names);
        return false;
      case 'typeSpec':
        this.declareAll([node.name]);
        this.genericType(node.typeParameters, node.type);
        return false;
      case 'invalid':
        for (const name of node.mayDeclare) if (!this.innermost.has(name)) this.innermost.set(name, doubtful);
        return false;
      default:
        return true;
    }
  };

  private shortDeclaration({ left, right }: Assignment): void {
    this.all(right);
    for (const target of left) {
      const existing = target.kind === 'name' ? this.innermost.get(target.text) : undefined;
      if (existing) this.all([target]);
      else this.declareAll([target]);
    }
  }

  private typeClause(clause: Clause, binding: Name | undefined): void {
    this.all(clause.cases);
    this.within(() => {
      if (binding) this.innermost.set(binding.text, { name: binding, clause });
      this.all(clause.statements);
    });
  }

  /** Constraints may mention any parameter of the list, later ones too. */
  private typeParameters(fields: readonly Field[]): void {
    for (const field of fields) this.declareAll(field.names);
    this.all(fields);
  }

  /** Types are looked up before any name is declared: `func(url *url.URL)`. */
  private signature({ parameters, results }: FunctionType): void {
    const fields = [...parameters, ...results];
    this.all(fields);
    for (const field of fields) this.declareAll(field.names);
  }

  private refer(name: Name): void {
    for (let depth = this.scopes.length - 1; depth >= 0; depth--) {
      const local = this.scopes[depth]?.get(name.text);
      if (local) {
        this.locals.set(name, local);
        return;
      }
    }
  }

  private declareAll(names: readonly Expression[]): void {
    for (const name of names) {
      if (name.kind !== 'name') continue;
      const local = { name, clause: undefined };
      this.locals.set(name, local);
      if (name.text !== '_') this.innermost.set(name.text, local);
    }
  }

  private within(bind: () => void): void {
    this.scopes.push(new Map());
    bind();
    this.scopes.pop();
  }

  private get innermost(): Map<string, Local> {
    return this.scopes.at(-1) ?? this.outermost;
  }
}
