import type { LinkedPage, Permissions, PaneContent } from '../preview/messages';
import { counted } from '../wording';
import { headline, trace } from './banner';
import { button, element, icon, redraw } from './dom';
import { send } from './extension-link';

const MOST_LISTED = 50;

interface Note {
  icon: string;
  summary: string;
  content(): (Node | string)[];
}

type Facts = Pick<PaneContent, 'failures' | 'printed'> &
  Partial<Pick<LinkedPage, 'missing' | 'remote' | 'hasScripts'>>;

/** A line at the foot of the pane for the ways in which the page differs from the real one. */
export class Notes {
  private readonly summary = element('summary');
  private readonly content = element('div', { className: 'content' });
  readonly element = element(
    'details',
    { className: 'notes', hidden: true },
    this.summary,
    this.content,
  );

  constructor(private readonly permissions: Permissions) {}

  update({ failures, printed }: PaneContent, page: LinkedPage | undefined): void {
    const facts = {
      failures,
      printed,
      missing: page?.missing,
      remote: page?.remote,
      hasScripts: page?.hasScripts,
    };
    const notes = notesOn(facts, this.permissions);
    this.element.hidden = notes.length === 0;
    redraw(this.summary, facts, () => [
      ...notes.map((note) => element('span', {}, icon(note.icon), note.summary)),
      icon('chevron-up'),
    ]);
    redraw(this.content, facts, () =>
      notes.map((note) =>
        element('section', {}, element('h2', {}, note.summary), ...note.content()),
      ),
    );
  }
}

function notesOn(facts: Facts, permissions: Permissions): Note[] {
  const { failures, printed, missing = [], remote = [], hasScripts = false } = facts;
  const allow = (label: string, permission: keyof Permissions): HTMLElement =>
    button('link', label, () => send({ type: 'toggle', permission }));
  const notes: (Note | false)[] = [
    failures.length > 0 && {
      icon: 'warning',
      summary: counted(failures.length, 'failed expression'),
      content: () =>
        failures.slice(0, MOST_LISTED).flatMap((failure) => [headline(failure), trace(failure)]),
    },
    missing.length > 0 && {
      icon: 'file-media',
      summary: `${counted(missing.length, 'file')} not found`,
      content: () => [
        list(missing),
        button('link', 'Map a URL prefix to a folder', () =>
          send({ type: 'action', action: 'editStatic' }),
        ),
      ],
    },
    remote.length > 0 &&
      !permissions.remote && {
        icon: 'globe',
        summary: `${counted(remote.length, 'remote resource')} blocked`,
        content: () => [list(remote), allow('Load remote resources in this workspace', 'remote')],
      },
    hasScripts &&
      !permissions.scripts && {
        icon: 'run',
        summary: 'Scripts are off',
        content: () => [allow('Run scripts in this workspace', 'scripts')],
      },
    printed !== '' && {
      icon: 'output',
      summary: 'Output of print()',
      content: () => [element('pre', {}, printed)],
    },
  ];
  return notes.filter((note) => note !== false);
}

function list(urls: string[]): HTMLElement {
  return element(
    'pre',
    {},
    [...urls.slice(0, MOST_LISTED), ...(urls.length > MOST_LISTED ? ['…'] : [])].join('\n'),
  );
}
