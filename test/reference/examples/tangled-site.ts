import type { Files } from '../../support/fixture';

/** A site that uses each way in which one name can reach another. Its pages are those with data. */
export const TANGLED_SITE: Files = {
  'base.mako': `
    <%! theme = "plain" %>
    <%namespace name="ui" file="lib/ui.mako" inheritable="True"/>
    <%def name="menu(entry, mark='*')">\${mark} \${entry}</%def>
    <h1 class="\${self.attr.theme}"><%block name="title">Site</%block></h1>
    \${self.menu(entry='home')} \${ui.badge(user)}
    % if hasattr(self, 'side'):
      \${self.side()}
    % endif
    \${next.body(wide=True)}
    <%include file="lib/footer.plim" args="year=2000"/>`,
  'lib/ui.mako': `
    <%! def shout(words, times=1): return words.upper() * times %>
    <%def name="badge(text, tone='grey')">[\${shout(text, times=2)} \${tone}]</%def>
    <%def name="table(rows)">
      \${caller.head(columns=len(rows)) if hasattr(caller, 'head') else 'bare'}
      % for row in rows:
        \${caller.body(item=row)}
      % endfor
    </%def>`,
  'lib/charts.plim': `
    -def bar(values, scale=1)
      -for value in values
        i width=(value * scale) = label(value)
    -def label(number)
      = number`,
  'lib/footer.plim': '-page args="year"\nfooter = year',
  'shop.mako': `
    <%inherit file="base.mako"/>
    <%page args="wide"/>
    <%namespace file="lib/charts.plim" import="*"/>
    <%namespace name="tools"><%def name="twice(what)">\${what}\${what}</%def></%namespace>
    <%! theme = "dark" %>
    <%block name="title">Shop, \${parent.title()}</%block>
    <%def name="menu(entry, **rest)">(\${parent.menu(entry=entry, **rest)})</%def>
    <%def name="side()">\${user} \${menu('side', mark='-')}</%def>
    <%def name="total()">\${count}</%def>
    <% count = len(prices); kit = self.ui; tag = kit.badge %>
    \${total()} \${wide} \${tag('new', tone='red')} \${capture(bar, prices, scale=2)}
    \${tools.twice(what=[price for price in prices])}
    <%self.ui:table rows="\${prices}" args="item">
      <%def name="head(columns)">\${columns} columns</%def>
      \${item}
    </%self.ui:table>`,
  'about.plim': `
    -inherit base.mako
    -page args="wide"
    -namespace name="parts" lib/ui.mako
    -namespace import="bar" lib/charts.plim
    -block title
      | About
    -def side()
      aside = parts.badge(text=user)
    -call rows="\${prices}" args="item" parts:table
      p = bar(values=[item]) + str(wide)`,
  'shop.mako.preview.json': '{"user": "ada", "prices": [1, 2]}',
  'about.plim.preview.json': '{"user": "ada", "prices": [3]}',
};
