import type { Checker } from '../../checker/checker';
/** Code provokes a panic on purpose under `recover`, or a helper such as `mustPanic`. A logger's `Panicf` is neither. */
export function expectsPanic(checker: Checker): boolean {
  return checker
    .nodes('name')
    .some(({ text }) => /recover|panic/i.test(text) && !/^[pP]anic(?:f|ln|w)?$/.test(text));
}
