// A language server and command line that know no Go, and have the one fault that FAULT names.
import { readFileSync } from 'node:fs';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

const fault = process.env.FAULT;
const hasProbe = text => text.includes('new(1)');
const isBroken = text => text.split(/[({]/).length !== text.split(/[)}]/).length;

export function check() {
  const text = readFileSync(process.argv.at(-1), 'utf8');
  if (fault === 'always a notice' || (fault === 'notice' && hasProbe(text)))
    console.error('This has a syntax error.');
}

export function serve() {
  const connection = createMessageConnection(process.stdin, process.stdout);
  const buffers = new Map();
  let wasEdited = false;

  const start = { line: 0, character: 0 };
  const error = { range: { start, end: start }, severity: 1, code: 'rule', message: 'Wrong.' };
  const diagnosticsOf = buffer => {
    const complains = fault === 'always an error' || (fault === 'error' && isBroken(buffer.getText()));
    return complains ? [error] : [];
  };
  const publish = buffer => {
    const { uri, version } = buffer;
    connection.sendNotification('textDocument/publishDiagnostics', {
      uri,
      version,
      diagnostics: diagnosticsOf(buffer),
    });
  };

  connection.onRequest('initialize', () => ({ capabilities: {} }));
  connection.onNotification('textDocument/didOpen', ({ textDocument: { uri, version, text } }) => {
    buffers.set(uri, TextDocument.create(uri, 'go', version, text));
    publish(buffers.get(uri));
  });
  connection.onNotification('textDocument/didChange', ({ textDocument, contentChanges }) => {
    const buffer = TextDocument.update(buffers.get(textDocument.uri), contentChanges, textDocument.version);
    wasEdited = true;
    if (fault !== 'silence') publish(buffer);
  });
  connection.onRequest('textDocument/hover', ({ textDocument, position }) => {
    const text = buffers.get(textDocument.uri).getText();
    if (isBroken(text)) {
      while (fault === 'spin');
      if (fault === 'exit') process.stderr.write('Out of memory.', () => process.exit(3));
      if (fault === 'exit') return new Promise(() => {});
      if (fault === 'throw') throw new Error('Thrown.');
      const type = fault === 'log' ? 1 : 2;
      connection.sendNotification('window/logMessage', { type, message: 'Logged.' });
    }
    const isWrong = (fault === 'stale' && wasEdited) || (fault === 'probe' && hasProbe(text));
    return { range: { start: position, end: position }, contents: isWrong ? 'Wrong.' : 'Right.' };
  });
  connection.onRequest('textDocument/codeAction', ({ textDocument }) => {
    const broken = [...buffers.values()].find(buffer => isBroken(buffer.getText()));
    const complains = broken && fault === (broken.uri === textDocument.uri ? 'fix' : 'fix next door');
    return complains ? [{ title: 'Fix', diagnostics: [error] }] : [];
  });
  connection.onRequest(() => null);
  connection.listen();
}
