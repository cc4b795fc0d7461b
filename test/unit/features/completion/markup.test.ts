import { inserts, offers, offersOnly, plim } from '../../../support/assistance';

describe('completion of HTML', () => {
  describe('in Mako', () => {
    offers('<█', 'div', '!def');
    offers('${a < b}\n% if a < b:\n<di█\n% endif', 'div');
    offers('<a class="${"a" if b > c else "d"}" █>', 'href', '!class');
    offers('<input\n% if a:\n  disabled\n% endif\n  █>', 'type', '!disabled');
    offers('<p title="a < b"><input type="█">', 'checkbox');
    offers('<script type="text/x-template"><a █></script>', 'href');
    offers('<%text><a █></%text>', 'href');
    offers('a &am█', '&amp;');
    inserts(
      '<ul><%def name="f()"><li></li></%def></█',
      '/ul',
      '<ul><%def name="f()"><li></li></%def></ul>',
    );
    inserts('  <p>\n</█', '/p', '  <p>\n  </p>');
    inserts('  <pre>\na\n</█', '/pre', '  <pre>\na\n</pre>');
    inserts('<pre>\n  <b>\n</█>', '/b', '<pre>\n  <b>\n</b>');
    inserts('<h${level}>a</█', '/h${level}', '<h${level}>a</h${level}>');
    inserts('<ul>a</o█l>', '/ul', '<ul>a</ul>');
    for (const mako of ['<% x = 1 %>', '  <%include file="ui.mako"/> ', '<%doc>\nnote\n</%doc>'])
      inserts(`  <p>\n${mako}</█`, '/p', `  <p>\n${mako}</p>`);
    inserts('<input type="t█${rest}">', 'text', '<input type="text${rest}">');
    inserts('<p style="color: r█${rest}">', 'red', '<p style="color: red${rest}">');
    offersOnly('<h${level}█>');
    inserts('😀\r\n\t😀<a hr█>', 'href', '😀\r\n\t😀<a href="$1">');
    for (const typed of ['<!-- <█ -->', '<script>a <█</script>', '## <█', '<%doc><█</%doc>'])
      offersOnly(typed);
  });

  describe('in Plim', () => {
    inserts(plim('input type="t█${rest}"'), 'text', 'input type="text${rest}"');
    for (const typed of [
      '█',
      'di█',
      'ul\n  █',
      'ul\n  l█\np',
      'li: █',
      'li: s█',
      '| a `e█`',
      'st█',
      'p Hi\n█',
    ])
      offers(plim(typed), 'div', 'span', '!href');
    for (const typed of [
      'a █',
      'a hr█',
      'a.b(█)',
      'a(█',
      'a(id="x"\n  hr█)',
      'a id="x" █',
      'li: a █',
    ])
      offers(plim(typed), 'href', '!div');
    offers(plim('a#top title="x" █'), '!id', '!title');
    offers(plim('input type="█"'), 'checkbox');
    offers(plim('input(type="ch█'), 'checkbox');
    offers(plim('<a █>'), 'href');
    offers(plim('<a id="${ {1: ">"}[1] }" █>'), 'href', '!id');
    offersOnly(plim('main\n  <b>a</█'), '/b');
    inserts(plim('a hr█'), 'href', 'a href="$1"');
    inserts(plim('input(dis█)'), 'disabled', 'input(disabled)');
    inserts(plim('input dis█'), 'disabled', 'input disabled="disabled"');
    for (const typed of [
      'p Hel█',
      'p text█',
      'p some te█',
      '| te█',
      '| a\n  te█',
      'script\n  di█',
      '-md\n  di█',
      'p.cl█',
      '| `b a` te█',
    ])
      offersOnly(plim(typed));
  });

  describe('where the template prints something else', () => {
    for (const typed of ['<█', 'ul>li█', '<style>a { █ }</style>'])
      offersOnly({ 'a.py.mako': typed });
    offersOnly({ 'feed.xml.plim': 'di█' });
  });
});

describe('completion of CSS', () => {
  offers('<style>a { col█ }</style>', 'color');
  offers('<style>\n% if a:\na { top: ${b}px; display: █ }\n% endif\n</style>', 'flex');
  offers('<style>a {\n  ${rules()}\n  display: █\n}</style>', 'flex');
  offers('<p style="top: ${a}; display: █">', 'flex');
  inserts('😀<p style="col█">', 'color', '😀<p style="color: $0;">');
  offers(plim('style\n  a { display: █ }'), 'flex');
  offers(plim('style\n  a {\n    █'), 'color');
  offers(plim('p style="display: █"'), 'flex');
  offers(plim('-scss\n  $gap: 1px;\n  a { top: $█ }\np'), '$gap');
  offers(plim('-stylus\n  a\n    display █'), 'flex');
});

describe('Emmet', () => {
  inserts(
    '<p>ul>li.a*2█</p>',
    'ul>li.a*2',
    '<p><ul>\n\t<li class="a">${1}</li>\n\t<li class="a">${0}</li>\n</ul></p>',
  );
  inserts('😀\r\n${x}b.a█', 'b.a', '😀\r\n${x}<b class="a">${0}</b>');
  for (const typed of [
    'div',
    'p',
    '.card',
    '#top',
    'a:link',
    'p{Two words}',
    '(dt+dd)*2',
    'lorem5',
  ])
    offers(`<main>\n  ${typed}█\n</main>`, typed);
  inserts('a[title=x█]', 'a[title=x]', '<a href="${1}" title="x">${0}</a>');
  inserts('<style>a { m10█ }</style>', 'margin: 10px;', '<style>a { margin: 10px; }</style>');
  for (const typed of ['${x}█', 'hello█', '<a title="ul>li█">', 'lorem99999999█'])
    offersOnly(typed);
});

describe('prose', () => {
  for (const typed of [
    '<p>Give us a call█',
    '<p>Give us a█',
    '<p>Set the table█',
    '<td>time█',
    '<p>\n  It is about\n  time█',
    'b█',
    '<p>Welcome!█',
    '<p>example.com█',
    '<p>See section.█',
    '<p>3*4█',
    '<p>R&█',
    '<p>Q&A█',
  ])
    offersOnly(typed);
  for (const typed of ['li item█', 'h2 title█', 'p Go to the next page█', 'p on█', 'td data█'])
    offersOnly(plim(typed));
  offers(plim('a h█'), 'href', '!hidden');
  offers(plim('p cla█'), 'class');
  offers(plim('button oncl█'), 'onclick');
  offers(plim('div tit█'), 'title');
  offers(plim('h2(tit█)'), 'title');
});

describe('completion in scripts', () => {
  offersOnly('<script>\nconst total = 1;\nto█\n</script>', 'total');
  offersOnly(plim('script\n  const total = 1;\n  to█'), 'total');
  offersOnly(plim('-coffee\n  total = 1\n  to█'), 'total');
});
