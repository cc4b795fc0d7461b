import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import type { FromHost, ToHost } from '../messages';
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
    const { job, answers } = message;
    const modulesChanged = files.refresh(job.modulePaths);
    const modulePaths = job.modulePaths.map(toPythonPath);
    const questions: string[] = [];
    const report = runJob(JSON.stringify({ ...job, modulePaths, modulesChanged }), (question) => {
      questions.push(question);
      return answers.get(question) ?? askEngine(question);
    });
    send({ kind: 'finished', report, questions, files: files.read, memory: memoryOf(pyodide) });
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
