// What the method-set panel asks for. Each part is a request of its own, so that none waits for another.
import { MessageType, type ServerCapabilities } from 'vscode-languageserver';
import type { Task } from '../../base/task';
import type { FileScope } from '../../checker/file-scope';
import { effectsView } from '../../features/effects-view';
import { checkView } from '../../features/interface-check';
import { interfaceChoices, interfaceNamed } from '../../features/interface-choice';
import { relationsView } from '../../features/relations-view';
import { typeView } from '../../features/type-view';
import type { Linked } from '../../features/view-writer';
import type { Type } from '../../types/type';
import { asCheckQuery, asOfferReference, asTypeQuery } from '../arguments';
import { carryOut } from '../plans';
import type { RequestContext } from '../progress';
import {
  messages,
  serverCommands,
  type CheckQuery,
  type CheckView,
  type OfferReference,
  type Placed,
  type TypeQuery,
} from '../protocol';
import { search } from '../search';
import type { Session } from '../session';
import { askAboutType } from '../type-query';

export function provideViews(session: Session): ServerCapabilities {
  let isWatched = false;
  const tellStale = (): void => {
    if (isWatched) void session.connection.sendNotification(messages.viewsStale);
    isWatched = false;
  };
  session.on('edited', tellStale).on('opened', tellStale).on('closed', tellStale).on('changed', tellStale);

  session.onRequest('goMethodLens/typeView', params => {
    isWatched = true;
    return placed(session, askAboutType(session, asTypeQuery(params), typeView));
  });
  session.onRequest('goMethodLens/effectsView', async (params, call) =>
    placed(session, await searchAbout(session, call, asTypeQuery(params), effectsView)),
  );
  session.onRequest('goMethodLens/relationsView', async (params, call) =>
    placed(session, await searchAbout(session, call, asTypeQuery(params), relationsView)),
  );
  session.onRequest('goMethodLens/checkView', async (params, call) =>
    placed(session, await check(session, call, asCheckQuery(params))),
  );
  session.onRequest('goMethodLens/interfaceChoices', (params, call) =>
    searchAbout(session, call, asTypeQuery(params), interfaceChoices),
  );
  session.onCommand(serverCommands.applyOffer, (argument, call) =>
    apply(session, call, asOfferReference(argument)),
  );
  return {};
}

function searchAbout<Result>(
  session: Session,
  call: RequestContext,
  query: TypeQuery,
  task: (scope: FileScope, type: Type) => Task<Result>,
): Promise<Result | undefined> {
  return search(session, call, () => askAboutType(session, query, task));
}

function check(
  session: Session,
  call: RequestContext,
  query: CheckQuery,
): Promise<Linked<CheckView> | undefined> {
  return searchAbout(session, call, query, function* (scope, type) {
    const wanted = yield* interfaceNamed(scope, query.against);
    return wanted && checkView(scope, type, wanted);
  });
}

/**
 * Carries out an action that a view offered. As with code actions, the offer is made again rather than kept.
 */
async function apply(
  session: Session,
  call: RequestContext,
  { title, against, ...query }: OfferReference,
): Promise<void> {
  await session.lookout.lookAtEverything();
  const linked =
    against === undefined
      ? askAboutType(session, query, typeView)
      : await check(session, call, { ...query, against });
  const action = linked?.actions.find(each => each.title === title);
  if (action) await carryOut(session, action, call);
  else session.tell(MessageType.Warning, `${title}: this no longer applies.`);
}

function placed<View>({ documents }: Session, linked: Linked<View> | undefined): Placed<View> | undefined {
  return (
    linked && {
      view: linked.view,
      locations: linked.sites.map(site => documents.locationOf(site) ?? null),
      actions: linked.actions.map(({ title }) => title),
    }
  );
}
