import type { PaneOptions, Permissions, PaneContent } from '../preview/messages';
import { element, icon, redraw } from './dom';
import { send } from './extension-link';

type Choice = readonly [value: string, label: string];

const VIEWS: Choice[] = [
  ['page', 'Page'],
  ['text', 'Text'],
];

const WIDTHS: Choice[] = [
  ['full', 'Full'],
  ['tablet', 'Tablet'],
  ['phone', 'Phone'],
];

function change(options: Partial<PaneOptions>): void {
  send({ type: 'change', options });
}

/** A native list under a flat label, like the pickers in VS Code's own toolbars. */
class Picker {
  readonly element: HTMLElement;
  private readonly select: HTMLSelectElement;
  private readonly label = element('span', { className: 'label', ariaHidden: 'true' });

  constructor(name: string, iconName: string, onPick: (value: string) => void) {
    this.select = element('select', { title: name, ariaLabel: name });
    this.select.onchange = () => onPick(this.select.value);
    const parts = [icon(iconName), this.label, icon('chevron-down'), this.select];
    this.element = element('div', { className: 'picker' }, ...parts);
  }

  /** With nothing to choose between, a picker is hidden. */
  update(choices: Choice[], value: string): void {
    redraw(this.select, choices, () => choices.map(([value, label]) => new Option(label, value)));
    this.select.selectedIndex = Math.max(
      0,
      choices.findIndex(([offered]) => offered === value),
    );
    this.label.textContent = this.select.selectedOptions[0]?.text ?? '';
    this.element.hidden = choices.length < 2;
  }
}

function tool(name: string, iconName: string, run: () => void): HTMLButtonElement {
  return element(
    'button',
    { className: 'tool', title: name, ariaLabel: name, onclick: run },
    icon(iconName),
  );
}

export class Toolbar {
  private readonly view = new Picker('View', 'browser', (view) =>
    change({ view: view as PaneOptions['view'] }),
  );
  private readonly width = new Picker('Width', 'device-mobile', (width) =>
    change({ width: width as PaneOptions['width'] }),
  );
  private readonly def = new Picker('Def', 'symbol-method', (def) => change({ def: def || null }));
  private readonly scenario = new Picker('Scenario', 'beaker', (scenario) =>
    change({ scenario: scenario || null }),
  );
  private readonly toggles = {
    placeholders: tool('Placeholders for missing values', 'symbol-variable', () =>
      this.toggle('placeholders'),
    ),
    scripts: tool("Run the page's scripts", 'run', () =>
      send({ type: 'toggle', permission: 'scripts' }),
    ),
    remote: tool('Load remote resources', 'globe', () =>
      send({ type: 'toggle', permission: 'remote' }),
    ),
    locked: tool('Lock to this template', 'lock', () => this.toggle('locked')),
  };

  readonly element = element(
    'header',
    { className: 'toolbar', role: 'group', ariaLabel: 'Preview options' },
    ...[this.view, this.width, this.def, this.scenario].map((picker) => picker.element),
    element(
      'div',
      { className: 'tools' },
      tool('Edit preview data', 'database', () => send({ type: 'action', action: 'editData' })),
      ...Object.values(this.toggles),
    ),
  );

  constructor(private readonly permissions: Permissions) {}

  update(options: PaneOptions, choices: PaneContent['choices'], isHtml: boolean): void {
    // A def that has gone stays listed while it is chosen, so that there is a way back.
    const defs = new Set([...(choices?.defs ?? []), ...(options.def ? [options.def] : [])]);
    const named = (names: Iterable<string>): Choice[] => [...names].map((name) => [name, name]);
    this.view.update(isHtml ? VIEWS : [], options.view);
    this.width.update(isHtml && options.view === 'page' ? WIDTHS : [], options.width);
    this.def.update([['', 'Whole template'], ...named(defs)], options.def ?? '');
    this.scenario.update(
      [['', 'Default data'], ...named(choices?.scenarios ?? [])],
      options.scenario ?? '',
    );
    const states = { ...options, ...this.permissions };
    for (const [name, toggle] of Object.entries(this.toggles)) {
      toggle.ariaPressed = String(states[name as keyof typeof this.toggles]);
    }
  }

  focus(): void {
    this.element.querySelector<HTMLElement>('.picker:not([hidden]) select, button')?.focus();
  }

  private toggle(option: 'placeholders' | 'locked'): void {
    change({ [option]: this.toggles[option].ariaPressed !== 'true' });
  }
}
