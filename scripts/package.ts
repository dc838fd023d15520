import { runScript } from './script';
import { packageExtension } from './vsix';

runScript(packageExtension);
