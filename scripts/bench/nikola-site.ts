/** Nikola's base theme, with enough of a site around it to render a post and the list of posts. */
import fs from 'node:fs';
import { join } from 'node:path';
import { corpusFolder } from '../setup/corpus';
import { temporaryFolder } from '../temporary-folder';
import { EDITED_WORD, type Page } from './open-document';

/** What Nikola passes as functions and objects, which JSON cannot carry. */
const SITE_MODULE = `
from collections import defaultdict
from datetime import date

class Post:
    prev_post = next_post = previewimage = updated = None
    is_draft = has_math = False
    tags, translated_to, date, _base_path = ["mako", "plim"], ["en"], date(2024, 5, 1), "posts"
    def __init__(self, number): self.number = number
    def title(self): return f"Post <{self.number}>"
    def author(self): return "An author"
    def description(self): return "About templates"
    def meta(self, key): return "text" if key == "type" else ""
    def text(self): return "<p>A paragraph.</p>" * 20
    def permalink(self, absolute=False): return f"/posts/{self.number}/"
    def formatted_date(self, style): return f"2024-05-{self.number:02}"

posts = [Post(number) for number in range(1, 11)]
post = posts[4]
post.prev_post, post.next_post = posts[3], posts[5]
template_hooks = defaultdict(lambda: str)
def messages(text, lang=None): return text
def set_locale(lang): return ""
def abs_link(path): return "https://example.org" + path
def rel_link(source, target): return "#" if source == target else target
def url_replacer(source, target, lang, style): return target
def _link(kind, name, lang="en"): return f"/{lang}/{kind}/"
`;

export const IMPORTS = [
  'from blog import post, posts, template_hooks, messages, set_locale, abs_link, rel_link, url_replacer, _link',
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
  hidden_tags: [],
  site_has_comments: true,
  comment_system: 'disqus',
  comment_system_id: 'a-blog',
};

/** `edited` is added to the page. */
export function nikolaPage(name: 'post.tmpl' | 'list_post.tmpl', edited = EDITED_WORD): Page {
  const folder = temporaryFolder({
    'blog.py': SITE_MODULE,
    'mako-plim.json': JSON.stringify({ directories: ['.'], mako: ['*.tmpl'], imports: IMPORTS }),
  });
  const theme = join(corpusFolder('nikola'), 'nikola/data/themes/base/templates');
  fs.cpSync(theme, folder, { recursive: true });
  const path = join(folder, name);
  const text = fs.readFileSync(path, 'utf8').replace('</article>', `${edited}</article>`);
  return { folder, path, languageId: 'mako', text };
}
