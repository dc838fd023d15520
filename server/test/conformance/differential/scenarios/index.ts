import { aliasing, direct, oddity } from './aliasing';
import { failing, library } from './libraries';
import type { Pick, Scenario } from './scenario';
import { assertion, boxing, looping, temporary } from './values';

const kinds = [
  aliasing,
  aliasing,
  aliasing,
  direct,
  oddity,
  temporary,
  boxing,
  boxing,
  assertion,
  looping,
  failing,
  library,
];

export function randomScenario(pick: Pick): Scenario {
  return pick(kinds)(pick);
}
