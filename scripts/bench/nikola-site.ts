/** Nikola's base theme, with enough of a site around it to render its list of posts. */
import fs from 'node:fs';
import { join } from 'node:path';
import { corpusFolder } from '../setup/corpus';
import { temporaryFolder } from '../temporary-folder';
import { EDITED_WORD, type Page } from './open-document';

/** What Nikola passes as functions and objects, which JSON cannot carry. */
const SITE_MODULE = `
from collections import defaultdict

class Post:
    def __init__(self, number): self.number = number
    def title(self): return f"Post <{self.number}>"
    def permalink(self): return f"/posts/{self.number}/"
    def formatted_date(self, style): return f"2024-05-{self.number:02}"

posts = [Post(number) for number in range(1, 11)]
template_hooks = defaultdict(lambda: str)
def messages(text, lang=None): return text
def set_locale(lang): return ""
def abs_link(path): return "https://example.org" + path
def rel_link(source, target): return "#" if source == target else target
def url_replacer(source, target, lang, style): return target
def _link(kind, name, lang): return f"/{lang}/{kind}/"
`;

export const IMPORTS = [
  'from blog import posts, template_hooks, messages, set_locale, abs_link, rel_link, url_replacer, _link',
];

export const CONTEXT = {
  lang: 'en',
  translations: { en: '' },
  title: 'Posts of 2024',
  blog_title: 'A blog',
  show_blog_title: true,
  permalink: '/2024/',
  kind: 'archive',
  pagekind: ['list'],
  theme_color: '#5670d4',
  navigation_links: {
    en: [
      ['/2024/', 'Archive'],
      ['/tags/', 'Tags'],
    ],
  },
  navigation_alt_links: { en: [] },
  content_footer: 'Made with Nikola',
  date_fanciness: 0,
  extra_head_data: '',
  social_buttons_code: '',
  body_end: '',
};

export function nikolaPage(): Page {
  const folder = temporaryFolder({
    'blog.py': SITE_MODULE,
    'mako-plim.json': JSON.stringify({ directories: ['.'], mako: ['*.tmpl'], imports: IMPORTS }),
  });
  const theme = join(corpusFolder('nikola'), 'nikola/data/themes/base/templates');
  fs.cpSync(theme, folder, { recursive: true });
  const path = join(folder, 'list_post.tmpl');
  const text = fs.readFileSync(path, 'utf8').replace('</h1>', ` \${'${EDITED_WORD}'}</h1>`);
  return { folder, path, languageId: 'mako', text };
}
