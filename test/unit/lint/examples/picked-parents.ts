/** A page whose parent a function picks may be the child of any layout. */
import { fine, type Examples } from './example';

const picking = (rest: string) =>
  `<%! pick = lambda context: "main.mako" %><%inherit file="\${pick(context)}"/>${rest}`;

export const PICKED_PARENTS: Examples = {
  'no-child': {
    'a layout that a function may pick': fine(
      { 'main.mako': '${next.body()}', 'page.mako': picking('') },
      { raises: 'AttributeError' },
    ),
    'a layout that the context may name': fine(
      {
        'main.mako': '${next.body()}',
        'page.mako': `<%inherit file="\${context.get('a', 'b.mako')}"/>`,
        'b.mako': '',
      },
      { raises: 'AttributeError' },
    ),
  },
  'missing-def': {
    'a def of a page that may pick this layout': fine(
      {
        'main.mako': '<%inherit file="base.mako"/>${self.menu()}${self.body()}',
        'base.mako': '${next.body()}',
        'page.mako': picking('<%def name="menu()"/>'),
      },
      { raises: 'AttributeError' },
    ),
  },
  'wrong-arguments': {
    'an override in a page that may pick this layout': fine(
      {
        'main.mako': '<%def name="f()"/>${self.f(1)}${next.body()}',
        'page.mako': picking('<%def name="f(a)"/>'),
      },
      { raises: 'TypeError' },
    ),
  },
};
