/** The preview pane: a toolbar, the output under an error banner, and notes. */
import '@vscode/codicons/dist/codicon.css';
import './styles/pane.css';
import './styles/toolbar.css';
import './styles/problems.css';
import type { Bootstrap, PaneContent } from '../preview/messages';
import { Banner } from './banner';
import { element } from './dom';
import { onMessage, send } from './extension-link';
import { Notes } from './notes';
import { Stage } from './stage';
import { Toolbar } from './toolbar';

const bootstrap = JSON.parse(document.getElementById('bootstrap')?.textContent ?? '') as Bootstrap;
let options = bootstrap.options;
let choices: PaneContent['choices'];

const toolbar = new Toolbar(bootstrap.permissions);
const progress = element('div', {
  className: 'progress',
  role: 'progressbar',
  ariaLabel: 'Rendering',
});
const stage = new Stage(bootstrap, () => toolbar.focus());
const banner = new Banner();
const notes = new Notes(bootstrap.permissions);

function updateToolbar(): void {
  toolbar.update(options, choices, stage.output?.page !== undefined);
}

function showRendering(rendering: PaneContent): void {
  progress.hidden = true;
  stage.show(rendering.output);
  choices = rendering.choices ?? (stage.output && choices);
  banner.update(rendering.error);
  notes.update(rendering, stage.output?.page);
  updateToolbar();
}

onMessage((message) => {
  switch (message.type) {
    case 'options':
      options = message.options;
      stage.setOptions(options);
      updateToolbar();
      break;
    case 'rendering':
      progress.hidden = false;
      break;
    case 'rendered':
      showRendering(message.rendering);
      break;
    case 'checkFocus':
      if (!document.hasFocus()) send({ type: 'unfocused' });
      break;
    case 'cursor':
      stage.markCursor(message.sources, message.reveal);
  }
});

stage.element.prepend(progress);
document.body.append(toolbar.element, banner.element, stage.element, notes.element);
updateToolbar();
send({ type: 'ready' });
