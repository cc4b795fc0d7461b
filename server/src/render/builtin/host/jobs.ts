import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import type { FromHost, Question, ToHost } from '../messages';
import { toPythonPath } from '../python-paths';
import { startInterpreter } from './interpreter';
import { ProjectFiles } from './project-files';
import type { EmscriptenFs } from './read-only-fs';
import type { Signals } from './signals';

type RunJob = (job: string, ask: (question: string) => string) => string;
type Start = (environment: string) => RunJob;

/** The worker thread: starts Python, and runs each job that comes. */
export async function serveJobs(signals: Signals): Promise<void> {
  const port = parentPort;
  if (!port) return;
  const send = (message: FromHost): void => port.postMessage(message);
  // With nothing to keep it going, Node would wait for V8 to finish optimising before the first job.
  port.ref();
  const pyodide = await startInterpreter();
  const start = pyodide.runPython('from template_runtime.host.main import start; start') as Start;
  const runJob = start(JSON.stringify(environment()));
  const files = new ProjectFiles(pyodide.FS as EmscriptenFs);
  pyodide.setInterruptBuffer(signals.interruptBuffer);

  const askEngine = (question: string): string => {
    send({ kind: 'question', question });
    const reply = signals.waitFor(() => receiveMessageOnPort(port)?.message as ToHost | undefined);
    return reply.kind === 'answer' ? reply.answer : 'null';
  };

  port.on('message', (message: ToHost) => {
    if (message.kind !== 'job') return;
    const { job, code } = message;
    const modulesChanged = files.refresh(job.modulePaths);
    const modulePaths = job.modulePaths.map(toPythonPath);
    const report = runJob(JSON.stringify({ ...job, modulePaths, modulesChanged }), (question) => {
      const asked = JSON.parse(question) as Question;
      return (asked[0] === 'code' ? code[asked[1]] : undefined) ?? askEngine(question);
    });
    send({ kind: 'finished', report, files: files.read, memory: memoryOf(pyodide) });
  });
  send({ kind: 'ready' });
}

/** Windows has variables with names such as `=C:`, which Python refuses. */
function environment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => /^[^=]+$/.test(name)));
}

function memoryOf(pyodide: object): number {
  return (pyodide as { _module: { HEAP8: Int8Array } })._module.HEAP8.length;
}
