// Which verb of a `Printf` format takes which operand.

export interface Verb {
  readonly letter: string;
  /** It has the `#` flag, which turns `%v` from `String` to `GoString`. */
  readonly sharp: boolean;
  /** It has the `+` flag, with which `%v` shows the names of fields. */
  readonly plus: boolean;
}

/** How `Print` formats every operand, and `Printf` those that its format leaves over. */
export const plainVerb: Verb = { letter: 'v', sharp: false, plus: false };

/** Flags, then width, precision and explicit indexes in any mix, then the verb. */
const directive = /%([-+# 0]*)((?:\[\d+\]|[\d.*])*)(.)/gs;

/** For each of `count` operands, the verbs that format it: with `%[1]v` there can be several, or none. */
export function verbsByOperand(format: string, count: number): Verb[][] {
  const verbs = Array.from({ length: count }, (): Verb[] => []);
  let next = 0;
  let reordered = false;
  for (const [, flags = '', sizes = '', letter = ''] of format.matchAll(directive)) {
    for (const [, index] of sizes.matchAll(/\[(\d+)\]|\*/g)) {
      next = index === undefined ? next + 1 : Number(index) - 1;
      reordered ||= index !== undefined;
    }
    if (letter !== '%')
      verbs[next++]?.push({ letter, sharp: flags.includes('#'), plus: flags.includes('+') });
  }
  if (!reordered) for (const extra of verbs.slice(next)) extra.push(plainVerb);
  return verbs;
}

/** The methods that fmt looks for under a verb, in its order. */
export function printMethods({ letter, sharp }: Verb): string[] {
  if (sharp && (letter === 'v' || letter === 'w')) return ['Format', 'GoString'];
  if (letter === 'w') return ['Format', 'Error'];
  return 'vsqxX'.includes(letter) ? ['Format', 'Error', 'String'] : ['Format'];
}
