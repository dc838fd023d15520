import { loadInstalledParser } from '../../../scripts/parser';

export const mochaHooks = { beforeAll: loadInstalledParser };
