import { loadShippedParser } from '../../runtime/installation';

// The wasm compiles on other threads while the protocol's library is being loaded.
const parserLoaded = loadShippedParser();
void import('./stdio').then(({ serveOnStdio }) => serveOnStdio(parserLoaded));
