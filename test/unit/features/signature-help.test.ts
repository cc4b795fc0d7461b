import assert from 'node:assert/strict';
import { signatureHelp } from '../../../server/src/features/signature-help';
import { cursorIn, plim, type Example } from '../../support/assistance';

const UI = '<%namespace name="ui" file="ui.mako"/>\n';
const PLIM_UI = '-namespace name="ui" ui.mako\n';

/** The active parameter is between « and ». */
function shows(name: string, example: Example, expected?: string): void {
  it(name, async () => {
    const help = signatureHelp(await cursorIn(example));
    const at = help?.parameters[help.active ?? -1];
    const label = help?.label ?? '';
    const marked =
      at && `${label.slice(0, at.start)}«${label.slice(at.start, at.end)}»${label.slice(at.end)}`;
    assert.equal(marked ?? help?.label, expected);
  });
}

describe('signature help', () => {
  const [TITLE, WIDE] = ['card(«title», wide=False)', 'card(title, «wide=False»)'];
  shows('in an open call', UI + '${ui.card(█', TITLE);
  shows('in a closed call', UI + '${ui.card(█)}', TITLE);
  shows('counts only its own commas', UI + '${ui.card(f("a,", [1, 2]), █)}', WIDE);
  shows('inside a string', UI + '${ui.card("a, █")}', TITLE);
  shows('inside an unknown call', UI + '${ui.card(f(1, █))}', TITLE);
  shows('on a keyword', UI + '${ui.card(wi█de=1)}', WIDE);
  shows('in the value of a keyword', UI + '${ui.card(wide=█', WIDE);
  shows('after a keyword', UI + '${ui.card(wide=1, █)}', TITLE);
  shows('with too many arguments', UI + '${ui.badge(1, █)}', "badge(text, *, tone='grey')");
  shows(
    'with any number of them',
    '<%def name="f(a, *b, **c)"/>${f(1, 2, 3, █)}',
    'f(a, «*b», **c)',
  );
  shows('with any keyword', '<%def name="f(a, *b, **c)"/>${f(z=█)}', 'f(a, *b, «**c»)');
  shows('through capture', UI + '${capture(ui.card, 1, █)}', WIDE);
  shows('in a tag', UI + '<%ui:card title="a" █', WIDE);
  shows("in a tag's value", UI + '<%ui:card wide="${█}" title="a"/>', WIDE);
  shows(
    'in an include',
    '<%include file="partials/menu.mako" args="active=█"/>',
    'body(items, «active=None»)',
  );
  shows("of Mako's own", "${context.get('a', █)}", 'context.get(key, «default=None»)');
  shows("of Python's own", '% for a in enumerate(b, █', 'enumerate(iterable, «start=0»)');
  shows('in Plim', plim(PLIM_UI + 'p = ui.card(1, █'), WIDE);
  shows("in Plim's -call", plim(PLIM_UI + '-call wide="█" ui:card'), WIDE);
  shows('not after the call', UI + '${ui.card(1)█}');
  shows('not in a declaration', '<%def name="f(a, █)"/>');
  shows('not in text', UI + 'ui.card(█');
});
