// The library's `TreeCursor` copies its state into wasm and back around every call, which takes longer than
// the calls. The state is still there from the last one, so we call the runtime's functions directly.
import type { Tree } from 'web-tree-sitter';

type Call = (tree: number) => number;

const functionNames = {
  typeId: 'current_node_type_id',
  fieldId: 'current_field_id',
  start: 'start_index',
  end: 'end_index',
  toFirstChild: 'goto_first_child',
  toNextSibling: 'goto_next_sibling',
  toParent: 'goto_parent',
  delete: 'delete',
} as const;

/** Each takes the tree's address. A move gives 1 if it was possible. */
export type TreeCursor = Record<keyof typeof functionNames, Call> & {
  /** Puts the one cursor on the root and returns the address. Until `delete`, the library must not be called. */
  open(tree: Tree): number;
};

/** `runtime` is the object that `Parser.init` was given, on which it leaves the runtime's exports. */
export function cursorOf(runtime: object): TreeCursor {
  const exported = (name: string): Call => {
    const found: unknown = Reflect.get(runtime, `_ts_tree_${name}_wasm`);
    if (typeof found !== 'function') throw new Error(`web-tree-sitter does not export ts_tree_${name}_wasm`);
    return found as Call;
  };
  const [root, create] = [exported('root_node'), exported('cursor_new')];
  const calls = Object.entries(functionNames).map(([key, name]) => [key, exported(`cursor_${name}`)]);
  return {
    ...(Object.fromEntries(calls) as Record<keyof typeof functionNames, Call>),
    open(tree) {
      const address = Number(Reflect.get(tree, 0));
      root(address);
      create(address);
      return address;
    },
  };
}
