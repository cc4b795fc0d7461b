import { lint } from '../lint/checks';
import { runTask } from '../task';
import { conclude } from '../test/summary';

runTask(async () => conclude(await lint()));
