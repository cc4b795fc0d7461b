/** Answers a question about a template's module with Pyright's own language service. */
import { convertOffsetToPosition } from '@zzzen/pyright-internal/dist/common/positionUtils';
import type { DocumentRange } from '@zzzen/pyright-internal/dist/common/docRange';
import { CompletionProvider } from '@zzzen/pyright-internal/dist/languageService/completionProvider';
import {
  DefinitionFilter,
  DefinitionProvider,
  TypeDefinitionProvider,
} from '@zzzen/pyright-internal/dist/languageService/definitionProvider';
import { HoverProvider } from '@zzzen/pyright-internal/dist/languageService/hoverProvider';
import { SignatureHelpProvider } from '@zzzen/pyright-internal/dist/languageService/signatureHelpProvider';
import type { CancellationToken } from 'vscode-languageserver';
import { stubsDirectory } from '../../installation';
import { isInside, normalizePath } from '../../util/paths';
import type { Answers, Description, PythonLocation, Question, Signature } from '../messages';
import { findTypeProblems } from './problems';
import { isTemplateModule, type TypedProgram } from './program';

const FORMAT = 'plaintext';

export function answer(
  typed: TypedProgram,
  question: Question,
  token: CancellationToken,
): Answers[keyof Answers] {
  const { kind, module, revision, offset, label, inPython } = question;
  const { program } = typed;
  const uri = inPython
    ? typed.track(inPython.path)
    : typed.open(module, kind === 'check' ? 'check' : 'help', revision);
  const lines = program.getParseResults(uri)?.tokenizerOutput.lines;
  if (!lines) throw new Error(`Pyright did not parse ${uri.getFilePath()}.`);
  const position = inPython?.position ?? convertOffsetToPosition(offset, lines);
  const completions = (): CompletionProvider =>
    new CompletionProvider(
      program,
      uri,
      position,
      { format: FORMAT, snippet: false, lazyEdit: true },
      token,
    );

  return program.run((): Answers[keyof Answers] => {
    switch (kind) {
      case 'completion':
        return (completions().getCompletions()?.items ?? [])
          .filter((item) => !item.label.startsWith('_mako_'))
          .map((item) => ({ label: item.label, kind: item.kind ?? 1, sortText: item.sortText }));
      case 'completionDetails': {
        const item = completions()
          .getCompletions()
          ?.items.find((each) => each.label === label);
        if (item) completions().resolveCompletionItem(item);
        return describe(item?.documentation);
      }
      case 'hover':
        return describe(
          new HoverProvider(program, uri, position, FORMAT, token).getHover()?.contents,
        );
      case 'definition':
        return locations(
          new DefinitionProvider(
            program,
            uri,
            position,
            DefinitionFilter.PreferSource,
            token,
          ).getDefinitions(),
        );
      case 'typeDefinition': {
        const found = new TypeDefinitionProvider(program, uri, position, token).getDefinitions();
        // A class that we wrote for a framework's object stands for its base, which follows its name.
        const baseOf = ({ uri: file, range: { end } }: DocumentRange) =>
          new DefinitionProvider(
            program,
            file,
            { line: end.line, character: end.character + 2 },
            DefinitionFilter.PreferSource,
            token,
          ).getDefinitions() ?? [];
        const isOurs = ({ uri: file, range: { end } }: DocumentRange): boolean =>
          file.equals(uri) &&
          module.text.startsWith('(_mako_', lines.getItemAt(end.line).start + end.character);
        return locations(found?.flatMap((each) => (isOurs(each) ? baseOf(each) : each)));
      }
      case 'signature': {
        const docStrings = program.serviceProvider.docStringService();
        return activeSignature(
          new SignatureHelpProvider(
            program,
            uri,
            position,
            FORMAT,
            true,
            true,
            undefined,
            docStrings,
            token,
          ),
        );
      }
      case 'check':
        return findTypeProblems(typed, uri, token);
    }
  }, token);
}

/** Pyright's plain text is a declaration, a blank line, and the docstring. */
function describe(contents: unknown): Description | undefined {
  const [code = '', ...paragraphs] = textOf(contents).trim().split('\n\n');
  const isUnknown = code === '' || /: (Unknown|Any)$/.test(code);
  return isUnknown ? undefined : { code, docstring: paragraphs.join('\n\n') };
}

function textOf(contents: unknown): string {
  return typeof contents === 'string'
    ? contents
    : ((contents as { value?: string } | undefined)?.value ?? '');
}

/** Leaves out the Python that we wrote, which the user cannot open. */
function locations(found: readonly DocumentRange[] = []): PythonLocation[] {
  return found
    .filter(({ uri }) => !isTemplateModule(uri))
    .map(({ uri, range }) => ({ path: normalizePath(uri.getFilePath()), range }))
    .filter(({ path }) => !isInside(normalizePath(stubsDirectory), path));
}

function activeSignature(provider: SignatureHelpProvider): Signature | undefined {
  const help = provider.getSignatureHelp();
  const signature = help?.signatures[help.activeSignature ?? 0];
  if (!signature) return undefined;
  const parameters = (signature.parameters ?? []).flatMap(({ label }) =>
    typeof label === 'string' ? [] : { start: label[0], end: label[1] },
  );
  const active = signature.activeParameter ?? help.activeParameter ?? -1;
  return {
    label: signature.label,
    parameters,
    active: active in parameters ? active : undefined,
    docstring: textOf(signature.documentation),
  };
}
