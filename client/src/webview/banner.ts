import type { PaneAction, PaneError } from '../preview/messages';
import { button, element, icon, redraw } from './dom';
import { send } from './extension-link';

/** A long traceback, as of endless recursion, shows only this many steps at each end. */
const STEPS_AT_EACH_END = 10;

/** Says why there is no new page. The last good one stays below it. */
export class Banner {
  readonly element = element('div', { className: 'banner', role: 'alert', hidden: true });

  update(error: PaneError | undefined): void {
    this.element.hidden = !error;
    this.element.classList.toggle('restricted', error?.type === 'Untrusted');
    redraw(this.element, error, () => {
      if (!error) return [];
      return error.type === 'Untrusted' ? restrictedMode() : [report(error)];
    });
  }
}

function report(error: PaneError): HTMLElement {
  return element(
    'details',
    { open: true },
    element('summary', {}, icon('error'), headline(error), icon('chevron-down')),
    trace(error),
    error.type === 'ServerError' && actionButton('Restart Language Server', 'restartServer'),
  );
}

function restrictedMode(): HTMLElement[] {
  return [
    icon('workspace-untrusted'),
    element('h1', {}, 'The preview is off in Restricted Mode'),
    element(
      'p',
      {},
      'Rendering a template runs its Python code, so it needs a workspace that you trust. ',
      'Diagnostics, completion and navigation work without it.',
    ),
    actionButton('Manage Workspace Trust', 'manageTrust'),
  ];
}

function actionButton(label: string, action: PaneAction): HTMLElement {
  return button('primary', label, () => send({ type: 'action', action }));
}

export function headline({ type, message }: PaneError): HTMLElement {
  return element(
    'span',
    { className: 'headline' },
    element('b', {}, type),
    message && `: ${message}`,
  );
}

export function trace(diagnostic: PaneError): HTMLElement {
  const steps = diagnostic.trace.map(({ location, label, name, code }) =>
    element(
      'li',
      {},
      button('link', label, () => send({ type: 'open', location })),
      name && element('span', { className: 'faint' }, `in ${name}`),
      code && element('code', { title: code }, code),
    ),
  );
  const left = steps.length - 2 * STEPS_AT_EACH_END;
  if (left > 1)
    steps.splice(
      STEPS_AT_EACH_END,
      left,
      element('li', { className: 'faint' }, `${left} more calls`),
    );
  return element('ol', { className: 'trace' }, ...steps);
}
