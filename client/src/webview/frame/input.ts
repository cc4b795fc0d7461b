import { isSelecting, sourceOf } from '../linking';
import { noteToggle } from './document';
import type { FromFrame } from './messages';

/** A click on one of these shows its source too, but leaves the keyboard focus in the page. */
const CONTROLS = 'input, select, textarea, label, summary, audio, video, [contenteditable]';

/** Listens first, on the window, so that the page's own handlers cannot hide an event. */
export function listenToUser(send: (message: FromFrame) => void, revision: () => number): void {
  const onClick = (event: MouseEvent): void => {
    const target = event.target instanceof Element ? event.target : undefined;
    // There is no server behind the page, so a link has nowhere to go.
    if (target?.closest(':any-link')) event.preventDefault();
    const details = target?.closest('summary')?.parentElement;
    if (details) noteToggle(details);

    const source = sourceOf(event.target);
    if (source === undefined || !event.isTrusted || isSelecting(event)) return;
    send({ type: 'pick', revision: revision(), source, keepFocus: !!target?.closest(CONTROLS) });
  };
  window.addEventListener('click', onClick, true);

  for (const type of ['keydown', 'keyup'] as const) {
    window.addEventListener(type, (event) => onKey(type, event, send), true);
  }
}

/** Keys do not leave a frame by themselves, and VS Code's shortcuts should go on working. */
function onKey(
  type: 'keydown' | 'keyup',
  event: KeyboardEvent,
  send: (message: FromFrame) => void,
): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- VS Code reads `keyCode`.
  const { key, code, keyCode, ctrlKey, metaKey, altKey, shiftKey, repeat } = event;
  if (key === 'Escape' && type === 'keydown') send({ type: 'escape' });
  const isCommand = ctrlKey || metaKey;
  // Selecting, copying and undoing are the page's own business.
  if (isCommand && !shiftKey && !altKey && /^[acvxyz]$/.test(key)) return;
  // In a browser these would print, find or save.
  if ((isCommand && /^[fps]$/i.test(key)) || /^F[15]$/.test(key)) event.preventDefault();
  send({
    type: 'key',
    event: type,
    key: { key, code, keyCode, ctrlKey, metaKey, altKey, shiftKey, repeat },
  });
}
