import { prettier, ruff } from '../lint/tools';
import { runTask } from '../task';

runTask(() => {
  prettier('--write');
  ruff('check', '--fix-only');
  ruff('format');
});
