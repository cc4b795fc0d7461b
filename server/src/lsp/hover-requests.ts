import type {
  Connection,
  Hover,
  HoverParams,
  ServerCapabilities,
  SignatureHelp,
  SignatureHelpParams,
} from 'vscode-languageserver';
import { toMarkup } from '../features/documentation';
import { hover } from '../features/hover';
import { signatureHelp } from '../features/signature-help';
import { cursorAt, formatAmong, typedPythonAt } from './cursors';
import type { Session } from './session';

/** Hover, and signature help. */
export function registerHoverRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const { hover: hoverSupport, signatureHelp: helpSupport } = session.client.textDocument ?? {};

  connection.onHover(
    session.templateHandler(
      'briefly',
      async (template, { position }: HoverParams, token): Promise<Hover | null> => {
        const format = formatAmong(hoverSupport?.contentFormat);
        const cursor = cursorAt(session, template, position, format);
        const found = await typedPythonAt(session, cursor, token).hover(hover(cursor));
        if (!found) return null;
        const range = template.lines.rangeOf(found.span);
        return { contents: toMarkup(found.documentation, format), range };
      },
    ),
  );

  connection.onSignatureHelp(
    session.templateHandler(
      'briefly',
      async (template, { position }: SignatureHelpParams, token): Promise<SignatureHelp | null> => {
        const cursor = cursorAt(session, template, position);
        const help = await typedPythonAt(session, cursor, token).signature(signatureHelp(cursor));
        if (!help) return null;
        const { documentationFormat, parameterInformation } =
          helpSupport?.signatureInformation ?? {};
        const { label, active } = help;
        const markup = toMarkup(help.documentation, formatAmong(documentationFormat));
        const parameters = help.parameters.map(({ start, end }) => ({
          label: parameterInformation?.labelOffsetSupport
            ? ([start, end] as [number, number])
            : label.slice(start, end),
        }));
        const documentation = documentationFormat ? markup : markup.value;
        return {
          signatures: [{ label, parameters, documentation }],
          activeSignature: 0,
          // LSP reads a missing index as 0. An index past the last parameter highlights none.
          activeParameter: active ?? parameters.length,
        };
      },
    ),
  );

  return {
    hoverProvider: true,
    signatureHelpProvider: { triggerCharacters: ['(', ','], retriggerCharacters: ['=', ')'] },
  };
}
