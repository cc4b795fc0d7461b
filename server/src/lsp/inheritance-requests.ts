/** Go to implementations, code lenses and the call hierarchy. */
import type {
  CallHierarchyIncomingCallsParams,
  CallHierarchyItem,
  CallHierarchyOutgoingCallsParams,
  CallHierarchyPrepareParams,
  CodeLens,
  CodeLensParams,
  Connection,
  ImplementationParams,
  ServerCapabilities,
} from 'vscode-languageserver';
import {
  findCallables,
  findIncomingCalls,
  findOutgoingCalls,
  type Callable,
} from '../features/inheritance/call-hierarchy';
import { findImplementations, findLenses, type Lens } from '../features/inheritance/overrides';
import type { Session } from './session';

const SHOW_LOCATIONS = 'makoPlim.showLocations';

export function registerInheritanceRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  connection.onImplementation(
    session.templateHandler('always', async (template, params: ImplementationParams, token) => {
      const offset = template.lines.offsetAt(params.position);
      const found = await findImplementations(session.search(token), template, offset);
      return found.map((place) => session.locationOf(place));
    }),
  );
  connection.onCodeLens(
    session.templateHandler('if-needed', (template, { textDocument }: CodeLensParams) =>
      findLenses(session.workspace, template).map((lens) =>
        toCodeLens(session, textDocument.uri, lens),
      ),
    ),
  );
  registerCallHierarchy(connection, session);
  return { implementationProvider: true, codeLensProvider: {}, callHierarchyProvider: true };
}

/** A lens whose command has no name is only a label. */
function toCodeLens(session: Session, uri: string, { range, title, locations }: Lens): CodeLens {
  if (!session.clientCommands.includes(SHOW_LOCATIONS))
    return { range, command: { title, command: '' } };
  const places = locations.map((place) => session.locationOf(place));
  return {
    range,
    command: { title, command: SHOW_LOCATIONS, arguments: [uri, range.start, places] },
  };
}

function registerCallHierarchy({ languages }: Connection, session: Session): void {
  const { workspace, documents } = session;
  const toItem = ({ path, ...rest }: Callable): CallHierarchyItem => ({
    ...rest,
    uri: documents.uriOf(path),
  });
  const fromItem = (item: CallHierarchyItem) => {
    const path = documents.pathOf(item.uri);
    return { template: workspace.template(path), callable: { ...item, path } };
  };
  languages.callHierarchy.onPrepare(
    session.templateHandler('if-needed', (template, { position }: CallHierarchyPrepareParams) => {
      const found = findCallables(workspace, template, template.lines.offsetAt(position));
      return found.length > 0 ? found.map(toItem) : null;
    }),
  );
  languages.callHierarchy.onIncomingCalls(
    session.handler('always', async ({ item }: CallHierarchyIncomingCallsParams, token) => {
      const { template, callable } = fromItem(item);
      const calls = template
        ? await findIncomingCalls(session.search(token), template, callable)
        : [];
      return calls.map((each) => ({ from: toItem(each.callable), fromRanges: each.ranges }));
    }),
  );
  languages.callHierarchy.onOutgoingCalls(
    session.handler('always', ({ item }: CallHierarchyOutgoingCallsParams) => {
      const { template, callable } = fromItem(item);
      const calls = template ? findOutgoingCalls(workspace, template, callable) : [];
      return calls.map((each) => ({ to: toItem(each.callable), fromRanges: each.ranges }));
    }),
  );
}
