import assert from 'node:assert/strict';
import { Search } from '../../../server/src/analysis/usage/search';
import { RenameRefusal } from '../../../server/src/features/rename/refusal';
import { rename } from '../../../server/src/features/rename/rename';
import { fixture, ROOT, type Files } from '../../support/fixture';

const CARD = '<%def name="ca█rd(title=1)"/>';
const TITLE = '<%def name="card(ti█tle=1)"/>';
const TOTAL = '<% to█tal = 3 %>';
const LIMIT = '<%! li█mit = 3 %>';
const UI = '<%namespace name="ui" file="ui.mako"/>';
const LOOKUP = 'from mako.lookup import TemplateLookup\nlookup = TemplateLookup(["."])\n';

const page = (ui: string, text: string): Files => ({
  'other.mako': '<%def name="card()"/>',
  'ui.mako': ui,
  'page.mako': UI + text,
});
const python = (ui: string, code: string, helper = ''): Files => ({
  ...page(ui, ''),
  'app.py': LOOKUP + code,
  'helper.py': helper,
});

const REFUSED: (string | Files)[] = [
  CARD + '${self.template.get_def("card").render()}',
  CARD + '${local.template.has_def("card")}',
  CARD + '${self.template.get_def(name).render()}',
  CARD + '${self.template.list_defs()}',
  CARD + '<% local.cache.invalidate_def("card") %>',
  CARD + '${card.__name__}',
  CARD + '${f"{card()=}"}',
  TITLE + '${self.template.get_def("card").render(title=2)}',
  TITLE + '${f"{card(title=2)=}"}',
  page(CARD, '${ui.template.get_def("card").render()}'),
  page(CARD, '<% t = ui.template %>${t.get_def("c" + rest).render()}'),
  page(CARD, '${context.lookup.get_template("ui.mako").get_def("card").render()}'),
  page(CARD, '${anything.get_def("card").render()}'),
  page(CARD, '${ui.module.render_card(context)}'),
  page(CARD, '${getattr(ui.template.module, "render_" + kind)(context)}'),
  page(CARD, '${operator.attrgetter("card")(ui)()}'),
  page(CARD, '${operator.methodcaller("card")(ui)}'),
  page(CARD, '${ui.__getattr__("card")()}'),
  page(CARD, '${getattr(ui, "card" if wide else "row")()}'),
  page(CARD, '${getattr(ui, f"card")()}'),
  page(LIMIT, '${ui.template.module.limit}'),
  page(LIMIT, '${vars(ui.module)["limit"]}'),
  {
    'ui.mako': CARD,
    'page.plim': '-namespace name="ui" ui.mako\np = ui.template.get_def("card").render()\n',
  },
  '<%namespace name="ui"><%def name="ca█rd()"/></%namespace>${ui.callables["card"]()}',
  TOTAL + '${f"{total=}"}',
  TOTAL + '${f"{total = }"}',
  TOTAL + '${f"{(total + 1)=!r:>9}"}',
  TOTAL + '${f"{total=:.2f}"}',
  TOTAL + '\n% if f"{total=}":\n% endif',
  { 'a.plim': '-py to█tal = 3\np = f"{total=}"\n' },
  TOTAL + '${eval("total + 1")}',
  TOTAL + '${"{total}".format(**vars())}',
  TOTAL + '<%def name="f()">${"total" in context.keys()}</%def>${f()}',
  TOTAL + '<%def name="f()">${context.get(key)}</%def>${f()}',
  LIMIT + '${globals()["limit"]}',
  python(CARD, 'lookup.get_template("ui.mako").has_def("card")'),
  python(CARD, 'NAME = "card"\nlookup.get_template("ui.mako").get_def(NAME)'),
  python(CARD, 'lookup.get_template("ui.mako").module.render_card'),
  python(CARD, 'render("ui.mako", def_name="card")'),
  python(CARD, 'render_template_def(pick(), "card")'),
  python(CARD, '', 'def show(template):\n    return template.get_def("card").render()'),
  python(
    CARD,
    'part(lookup.get_template("ui.mako"), "card")',
    'def part(t, name):\n    return t.get_def(name)',
  ),
  python(CARD, '', 'def show(context):\n    return context["self"].card()'),
  python(LIMIT, '', 'def show(context):\n    return getattr(context.get("self").attr, "limit")'),
  python(
    '<%def name="box()"/><%self:box><%def name="he█ad()"/></%self:box>',
    '',
    'context["caller"].head()',
  ),
  python(LIMIT, 'lookup.get_template("ui.mako").module.limit'),
  python(LIMIT, 'getattr(lookup.get_template("ui.mako").module, "limit", 0)'),
];

const ALLOWED: (string | Files)[] = [
  CARD + '${self.template.get_def("row").render()} card ${"card"}',
  CARD + '${self.template.get_def("row_" + kind).render()}',
  page(CARD, '${local.get_template("other.mako").get_def("card").render()}'),
  page(CARD, '${getattr(ui, "card")()} ${course.module.card} ${getattr(course.module, key)}'),
  page(LIMIT, '${ui.module.limit} ${course.module.limit}'),
  TOTAL + '${f"{total}= {total==3} {total:=^9} {total!r} {other=} {dict(a=total)}"}',
  TOTAL + '${eval("1 + 1")} ${total.__name__} ${context.get(key)}',
  TOTAL + '<%def name="f()">${context.get("total")} ${locals()}</%def>${f()}',
  python(CARD, 'lookup.get_template("other.mako").get_def("card")\nlookup.get_template("ui.mako")'),
  python(CARD, '# get_def("card")\nlookup.get_template("ui.mako").render(kind="card")'),
  python(CARD, 'lookup.get_template("ui.mako")', 'def part(t, name):\n    return t.get_def(name)'),
  python(CARD, '', 'context["self"].body(), context["user"].card'),
  python(LIMIT, 'lookup.get_template("ui.mako")', 'course.module.limit'),
];

async function renaming(files: string | Files) {
  const f = await fixture(files);
  return rename(new Search(f.workspace), f.template, f.offset, {
    newName: 'fresh',
    folders: [ROOT],
  });
}

function titleOf(files: string | Files): string {
  const texts = typeof files === 'string' ? [files] : Object.values(files).slice(-2);
  return texts.join(' ').replace(LOOKUP, '').replaceAll('\n', ' ');
}

describe('a name that is printed, or reached through a string,', () => {
  for (const files of REFUSED) {
    it(`is not renamed: ${titleOf(files)}`, () =>
      assert.rejects(
        renaming(files),
        (error) =>
          error instanceof RenameRefusal && /may be incomplete: at \S+:\d/.test(error.message),
      ));
  }
  for (const files of ALLOWED) {
    it(`is not seen in: ${titleOf(files)}`, async () =>
      assert.notEqual((await renaming(files)).length, 0));
  }
});
