const LONG_LIST = '% for n in range(200):\n<p>Row ${n}</p>\n% endfor\n';

/** The workspace of the preview's tests. */
export const SITE = {
  '.vscode/settings.json': '{}',
  'mako-plim.json': '{ "static": { "/assets": "public" } }',
  'public/site.css': 'h1 { color: rgb(0, 100, 0) }\nfooter { background: url(dot.svg) }\n',
  'public/dot.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="12" height="12"><circle cx="6" cy="6" r="5"/></svg>',
  'public/app.js': 'document.querySelector("#ran").textContent += " file";',
  'layout.mako': [
    '<!DOCTYPE html>',
    '<link rel="stylesheet" href="/assets/site.css">',
    '<nav><a href="/elsewhere">Menu</a> <img src="/assets/dot.svg"></nav>',
    '${next.body()}',
    '<footer>Foot',
    '</footer>',
  ].join('\n'),
  'home.mako': '<%inherit file="layout.mako"/>\n<h1>Mako\n</h1>\n<p id="lead">Lead</p>\n',
  'about.plim': '-inherit layout.mako\nh1 Plim\nsection\n  p#lead Lead\n',
  'long.mako': `<h1>Long\n</h1>\n${LONG_LIST}<p id="last">Last</p>\n`,
  'shop.mako': '<h1>${title}</h1>\n<i>${user.name}</i>\n<%def name="price()"><b>9.50</b></%def>\n',
  'shop.mako.preview.json':
    '{ "title": "Shop", "$scenarios": { "Sale": { "title": "Half price" } } }',
  'broken.mako': '<%namespace name="lib" file="lib.plim"/>\n<h1>Good</h1>\n\n',
  'loop.mako': '<h1>Calm</h1>\n',
  'remote.mako': '<h1>Remote</h1>\n',
  'lib.plim': '-def divide(n)\n  p = 1 / n\n',
  'config.py.mako': 'DEBUG = ${1 < 2}\nTAG = "<b>"\n',
  'scripted.mako': [
    '<p id="ran">ran:</p><p id="api"></p>',
    '<script>document.querySelector("#ran").textContent += " inline"</script>',
    '<script src="/assets/app.js"></script>',
    '<script>',
    '  let reach; try { reach = typeof parent.acquireVsCodeApi } catch (error) { reach = error.name }',
    '  document.querySelector("#api").textContent = typeof acquireVsCodeApi + " " + reach;',
    '</script>',
    '<h1>Scripted',
    '</h1>',
    LONG_LIST,
  ].join('\n'),
};
