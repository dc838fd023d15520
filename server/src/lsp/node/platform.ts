import { URI } from 'vscode-uri';
import { host, rulePagePath } from '../../runtime/installation';
import { checkOnThreads } from '../../runtime/threads/pool';
import type { ServerPlatform } from '../platform';
import { writeScratchFile } from './scratch';

export const nodePlatform: ServerPlatform = {
  shippedLibrary: host.shippedLibrary,
  runWithin: host.runWithin,
  rulePageUri: rule => URI.file(rulePagePath(rule)).toString(),
  machine: { host, checkOnThreads, writeScratchFile },
};
