// Function bodies that use `Item` where a copy and a pointer can differ. Each kind combines a few independent
// choices, and includes harmless ones, so that many plans are safe. ../declarations.ts explains the macros.

export type Pick = <Choice>(choices: readonly Choice[]) => Choice;

export interface Scenario {
  readonly kind: string;
  readonly body: string;
  /** It compiles only if the methods that it names have value receivers. */
  readonly needsValues?: boolean;
  /** A method declaration of its own. */
  readonly method?: string;
}
