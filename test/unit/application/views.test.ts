import assert from 'node:assert/strict';
import { dedent } from '../../support/fixture';
import { path, Site } from '../../support/site';

function app(views: string, files: Record<string, string> = {}): Site {
  return new Site({
    'app/__init__.py': '',
    'app/views.py': views,
    'app/templates/page.mako': '',
    'app/templates/jinja.html': '{% block a %}{% endblock %}',
    ...files,
  });
}

describe('links between Python and templates', () => {
  const ways = {
    'a renderer of a view function': `
      @view_config(route_name='home', renderer='app:templates/page.mako')
      def home(request):
          if request.POST:
              return dict(title='Saved')
          return HTTPFound('/')`,
    'the defaults of a view class': `
      @view_defaults(renderer='page.mako')
      class Views:
          @view_config()
          def home(self): return {'title': 1}
          @view_config(renderer='json')
          def data(self): return {'other': 1}`,
    'add_view with a method': `
      class Views:
          def home(self): return {'title': 1}
      config.add_view(Views, attr='home', renderer='templates/page.mako')`,
    render_template: `render_template('page.mako', title=1)`,
    "Django's render": `render(request, 'page.mako', context={'title': 1}, status=404)`,
    'render_to_response with a dictionary that is filled later': `
      def home(request):
          values = {}
          values.update(title=1)
          return render_to_response('/page.mako', values, request=request)`,
    'get_template, rendered later': `
      def home():
          page = lookup.get_template('page.mako')
          return page.render(**{'title': 1})`,
    'locals()': `
      def home():
          title = 1
          return render_template('page.mako', **locals())`,
    'a class-based view': `
      class Home(TemplateView):
          template_name = 'page.mako'
          def get_context_data(self):
              return {**super().get_context_data(), 'title': 1}`,
    'a dictionary that is merged into': `
      @view_config(renderer='page.mako')
      def home(request):
          values, other = {'title': 1}, {'other': 1}
          values |= {}
          return values`,
    'a file that is read into a Template': `
      def home():
          with open('templates/page.mako') as stream:
              return Template(stream.read()).render(title=1)`,
    extra_context: `
      class Home(TemplateView):
          template_name = 'page.mako'
          extra_context = {'title': 1}`,
    "Bottle's decorator": `
      @mako_view('page.mako')
      def home(): return dict(title=1)`,
    'a helper of any name that renders': `
      def serve(name, **values): return lookup.get_template(name).render(**values)
      serve('page.mako', title=1)`,
    'a constant': `
      PAGE_TEMPLATE = 'page.mako'
      render_template(PAGE_TEMPLATE, title=1)`,
  };
  for (const [way, code] of Object.entries(ways)) {
    it(`sees ${way}`, () => {
      const site = app(code);
      const [written] = /[\w:/]*page\.mako/.exec(code)!;
      assert.deepEqual(site.mentions('app/views.py'), [`${written} → app/templates/page.mako`]);
      assert.deepEqual(site.variables('app/templates/page.mako'), ['app/views.py: title']);
    });
  }

  it('finds the variables of a view that is registered in another file', () => {
    const site = app(`def home(request): return {'title': 1}`, {
      'app/routes.py': `config.add_view('.views.home', renderer='page#row.mako')`,
    });
    assert.deepEqual(site.mentions('app/routes.py'), [
      'page#row.mako → app/templates/page.mako row()',
    ]);
    assert.deepEqual(site.variables('app/templates/page.mako'), ['app/views.py: title']);
  });

  it("stays out of other engines' templates and of other strings", () => {
    const site = app(`
      render_template('jinja.html')
      view_config(renderer='json')
      print('page.mako')
      render('gone.mako')`);
    assert.deepEqual(site.mentions('app/views.py'), ['gone.mako → nothing']);
  });

  it('asks the lookup that the code asks', () => {
    const site = app(
      `
      from mako.lookup import TemplateLookup
      web = TemplateLookup(['app/templates'])
      mail = TemplateLookup(['mail'])
      mail.get_template('page.mako')`,
      { 'mail/page.mako': '' },
    );
    assert.deepEqual(site.mentions('app/views.py'), ['page.mako → mail/page.mako']);
  });

  it('tells where the value of each variable is written', () => {
    const site = app(
      `
      from .shared import COMMON
      def home(request):
          values = {'title': 'Home', **COMMON}
          values['user'] = request.user
          return render_template('page.mako', count=len(rows), **values)
      def other(page):
          size = 2 * 5
          return render_template('page.mako', **locals())`,
      { 'app/shared.py': `COMMON = dict(year=now().year)` },
    );
    const values = site.project
      .viewsOf(path('app/templates/page.mako'))
      .flatMap(({ variables }) => variables)
      .map(({ name, value }) => `${name} = ${site.show(value)}`);
    assert.deepEqual(values, [
      'count = app/views.py: len(rows)',
      "title = app/views.py: 'Home'",
      'user = app/views.py: request.user',
      'year = app/shared.py: now().year',
      'page = app/views.py: page',
      'size = app/views.py: 2 * 5',
    ]);
  });

  it('follows an unsaved edit of a view', () => {
    const site = app(`render('page.mako', {'title': 1})`);
    const passing = () =>
      site.project.viewsPassing(path('app/templates/page.mako'), ['loop']).length;
    assert.equal(passing(), 0);
    site.project.open(path('app/views.py'), dedent(`render('page.mako', {'loop': 1})`));
    assert.equal(passing(), 1);
  });

  it('resolves modules in packages, src layouts and beside the template', () => {
    const site = app('', { 'src/kit/__init__.py': '', 'app/templates/helpers.py': '' });
    const modules = ['app.views', 'kit', 'helpers', 'absent', '../x'].map((name) =>
      site.project.resolveModule(path('app/templates/page.mako'), name),
    );
    const expected = ['app/views.py', 'src/kit/__init__.py', 'app/templates/helpers.py'].map(path);
    assert.deepEqual(modules, [...expected, undefined, undefined]);
  });
});
