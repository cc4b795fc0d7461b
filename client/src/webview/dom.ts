type Child = Node | string | false | undefined;

/** Strings become text nodes, so nothing from a template is ever read as markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children.filter((child) => child !== false && child !== undefined));
  return created;
}

export function icon(name: string): HTMLElement {
  return element('span', { className: `codicon codicon-${name}`, ariaHidden: 'true' });
}

export function button(className: string, label: string, run: () => void): HTMLButtonElement {
  return element('button', { className, onclick: run }, label);
}

/** Leaves an element's content, and with it the focus and selection, alone while `data` is the same. */
export function redraw(parent: HTMLElement, data: unknown, draw: () => Child[]): void {
  const key = JSON.stringify([data]);
  if (drawn.get(parent) === key) return;
  drawn.set(parent, key);
  parent.replaceChildren(...element('div', {}, ...draw()).childNodes);
}

const drawn = new WeakMap<HTMLElement, string>();
