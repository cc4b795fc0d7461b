import { build } from '../build/build';
import { runTask } from '../task';

runTask(build);
