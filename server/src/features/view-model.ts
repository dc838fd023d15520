// What the method-set panel shows, as plain JSON. It is all worded here, so that the panel knows no Go.

/** A stretch of text. `link` is an index into the places that come with the view. */
export interface Run {
  /** `marked` is code that differs from what is wanted. */
  readonly kind: 'text' | 'code' | 'strong' | 'marked';
  readonly text: string;
  readonly link?: number | undefined;
}

export type RichText = readonly Run[];

/** `action` is an index into the actions that come with the view. */
export interface Offer {
  readonly title: string;
  readonly action: number;
}

export interface TypeView {
  readonly name: Run;
  /** Such as "struct in bufio". */
  readonly description: string;
  /** Finds the type again after any edit. A local, unnamed or instantiated type has none. */
  readonly qualifiedName: string | undefined;
  /** False for an interface or a type parameter, whose pointer has no methods. */
  readonly hasPointerSet: boolean;
  readonly isInterface: boolean;
  /** It belongs to another package than the file that asked. */
  readonly isForeign: boolean;
  readonly notes: readonly RichText[];
  /** The embedding tree, parents first. The first is the type itself. */
  readonly nodes: readonly DiagramNode[];
  readonly groups: readonly MethodGroup[];
  readonly offers: readonly Offer[];
}

export interface DiagramNode {
  /** Survives edits, as do all keys. */
  readonly key: string;
  readonly parent: string | undefined;
  readonly name: Run;
  /** How its parent embeds it. */
  readonly via: 'value' | 'pointer' | 'interface';
  /** We could not resolve it. */
  readonly isUnknown: boolean;
}

/** The methods that one node of the tree contributes. */
export interface MethodGroup {
  readonly node: string;
  readonly title: RichText;
  readonly rows: readonly MethodRow[];
}

export interface MethodRow {
  readonly key: string;
  readonly name: Run;
  readonly signature: RichText;
  readonly receiver: 'value' | 'pointer' | 'interface';
  readonly exported: boolean;
  readonly inValueSet: boolean;
  readonly inPointerSet: boolean;
  /** Why it is in neither set, or satisfies no interface. */
  readonly remark: RichText | undefined;
  /** The nodes of the members that hide it, that it hides, or that it collides with. */
  readonly rivals: readonly string[];
  /** What a promoted method's row unfolds to. */
  readonly wrapper: { readonly path: RichText; readonly source: string } | undefined;
}

/** What the methods of a `TypeView` do to the receiver. */
export interface EffectsView {
  /** Those that the reader can select, promoted ones too, named by their paths: `shape.side`. */
  readonly fields: readonly { readonly name: string; readonly exported: boolean }[];
  readonly rows: readonly EffectRow[];
}

export interface EffectRow {
  /** That of the method's `MethodRow`. */
  readonly key: string;
  /** Whether the caller sees a change to the receiver, or to what the receiver leads to. */
  readonly change: 'yes' | 'maybe' | 'no';
  /** Empty for an interface's method. */
  readonly text: RichText;
  readonly uses: readonly FieldUseView[];
}

export interface FieldUseView {
  /** An index into the view's fields. */
  readonly field: number;
  /** Such as "writes through". */
  readonly kind: string;
  /** The caller may see a change to the field, or to what it leads to. */
  readonly changes: boolean;
  /** The code that shows it. */
  readonly link: number | undefined;
}

/** The interfaces of a type, or the implementers of an interface. */
export interface RelationsView {
  readonly groups: readonly RelationGroup[];
  readonly notes: readonly RichText[];
}

export interface RelationGroup {
  readonly kind: 'value' | 'pointer' | 'interface' | 'nearly';
  readonly title: RichText;
  readonly rows: readonly RelationRow[];
}

export interface RelationRow {
  readonly name: Run;
  readonly qualifiedName: string;
  readonly exported: boolean;
  /** What is off, or for which instantiation it holds. */
  readonly remark: RichText | undefined;
}

export interface CheckView {
  readonly name: Run;
  readonly fit: 'value' | 'pointer' | 'nearly' | 'no' | 'unknown';
  readonly conclusion: RichText;
  readonly rows: readonly CheckRow[];
}

export interface CheckRow {
  readonly name: Run;
  readonly signature: RichText;
  readonly grade: 'met' | 'partly' | 'unmet';
  /** Such as "wrong signature". */
  readonly verdict: string;
  readonly explanation: RichText;
  readonly difference: { readonly wanted: RichText; readonly found: RichText } | undefined;
  readonly offers: readonly Offer[];
}

export interface InterfaceChoice {
  /** As the file would write it. */
  readonly name: string;
  readonly qualifiedName: string;
  /** How the type fits it. This is absent if it is further off than by one method. */
  readonly fit?: 'value' | 'pointer' | 'nearly';
}
