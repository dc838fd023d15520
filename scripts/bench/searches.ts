// What only our server is measured on: searches through the workspace, and a long session.
import { readFileSync } from 'node:fs';
import type { CodeAction, Position } from 'vscode-languageserver';
import { serverCommands, type Placed, type RelationsView } from '../../server/src/lsp/protocol';
import { checkedHover, lens } from './contenders';
import { median, percentile, timed, type Taken } from './figures';
import type { Call, Sample } from './sample';
import { uriOf, withServer, type Server } from './server';

/** The interface is that of a sampled call, and each run takes another. */
export function measureImplementers({ root, files }: Sample, run: number): Promise<Taken> {
  const calls = files.flatMap(each => each.find(({ receiver }) => receiver === 'interface') ?? []);
  const call = calls[run % calls.length];
  return withServer(lens, root, async server => {
    if (!call) return {};
    await server.open(call.path);
    return firstAndAgain('Implementers or interfaces', async () => {
      const query = { uri: uriOf(call.path), position: call.position };
      const found = await server.request<Placed<RelationsView>>('goMethodLens/relationsView', query);
      if (!found) throw new Error(`${call.path}:${call.position.line + 1}: the search has no answer`);
    });
  });
}

/** For the type of the first method in a sampled file. The edit is declined, so nothing changes. */
export function measurePlan({ root, files }: Sample, run: number): Promise<Taken> {
  const receivers = files.flatMap(([{ path }]) => {
    const lines = readFileSync(path, 'utf8').split('\n');
    const line = lines.findIndex(text => text.startsWith('func ('));
    return line < 0 ? [] : { path, position: { line, character: 'func ('.length } };
  });
  const receiver = receivers[run % receivers.length];
  return withServer(lens, root, async server => {
    if (!receiver) return {};
    await server.open(receiver.path);
    const { command } = await receiverAction(server, receiver.path, receiver.position);
    return firstAndAgain('A receiver plan', () => server.request('workspace/executeCommand', { ...command }));
  });
}

export function measureHoversDuringCheck({ root, files }: Sample): Promise<Taken> {
  return withServer(lens, root, async server => {
    for (const [first] of files) await server.open(first.path);
    for (const call of files.flat()) await checkedHover(server, lens, call);
    const check = { isRunning: true };
    const finished = server
      .request('workspace/executeCommand', { command: serverCommands.checkWorkspace })
      .finally(() => (check.isRunning = false));

    const times: number[] = [];
    for (let calls: Call[] = []; check.isRunning;) {
      if (calls.length === 0) calls = files.flat();
      const call = calls.pop();
      if (call) times.push(await timed(() => checkedHover(server, lens, call)));
    }
    await finished;
    return {
      'Hovers during Check Workspace, median, ms': median(times),
      'Hovers during Check Workspace, p99, ms': percentile(times, 0.99),
    };
  });
}

/** Every tenth edit changes a declaration, which drops all that was resolved. */
export function measureLongSession({ root, typing }: Sample): Promise<Taken> {
  return withServer(lens, root, async server => {
    const { path, position, lines } = typing;
    const [inBody, atEnd] = [position.line + 1, lines];
    await server.open(path);
    await server.edit(path, { line: inBody, character: 0 }, 0, '_ = 00000\n');
    await server.edit(path, { line: atEnd, character: 0 }, 0, 'var v00000 int\n');
    const taken: Taken = {};
    for (let edit = 1; edit <= 10_000; edit++) {
      const start = edit % 10 === 0 ? { line: atEnd, character: 5 } : { line: inBody, character: 4 };
      await server.edit(path, start, 5, String(10_000 + edit));
      await checkedHover(server, lens, typing);
      if ([2000, 5000, 10_000].includes(edit))
        taken[`Memory after ${edit} edits and hovers, MB`] = server.megabytes('VmRSS');
    }
    return taken;
  });
}

async function receiverAction(server: Server, path: string, position: Position): Promise<CodeAction> {
  const actions = await server.request<CodeAction[]>('textDocument/codeAction', {
    textDocument: { uri: uriOf(path) },
    range: { start: position, end: position },
    context: { diagnostics: [] },
  });
  const action = actions?.find(({ title }) => title.includes('receiver'));
  if (!action) throw new Error(`${path}:${position.line + 1}: no change of receiver is offered`);
  return action;
}

async function firstAndAgain(measure: string, work: () => Promise<unknown>): Promise<Taken> {
  return { [`${measure}, first time, ms`]: await timed(work), [`${measure}, again, ms`]: await timed(work) };
}
