/** The type checker's thread. It keeps one Pyright program for each of the projects last asked about. */
import { isDeepStrictEqual } from 'node:util';
import {
  parentPort,
  receiveMessageOnPort,
  workerData,
  type MessagePort,
} from 'node:worker_threads';
import { OperationCanceledException } from '@zzzen/pyright-internal/dist/common/cancellationUtils';
import type { CancellationToken } from 'vscode-languageserver';
import { stackOf } from '../../util/stack';
import {
  Signal,
  type Environment,
  type FromWorker,
  type PassedValues,
  type ToWorker,
} from '../messages';
import { answer } from './answers';
import { TypedProgram } from './program';

const MAX_PROGRAMS = 2;

/** Pyright keeps the types of every version of a module until its evaluator is replaced. */
const CHARACTERS_PER_EVALUATOR = 2_000_000;

const { signals, replies } = workerData as { signals: Int32Array; replies: MessagePort };
/** The text of each Python file that an editor has open. */
const buffers = new Map<string, string>();
/** The most recently used comes last. */
let programs: TypedProgram[] = [];
let charactersSeen = 0;

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}

/** Pyright cannot wait for a promise in the middle of a type, so the thread blocks for the reply. */
function passedTo(path: string, name: string): PassedValues {
  Atomics.store(signals, Signal.replied, 0);
  send({ type: 'parameter', path, name });
  Atomics.wait(signals, Signal.replied, 0);
  return receiveMessageOnPort(replies)?.message as PassedValues;
}

function programFor(environment: Environment): TypedProgram {
  let typed = programs.find((each) => isDeepStrictEqual(each.environment, environment));
  if (!typed) {
    typed = new TypedProgram(environment, passedTo);
    for (const [path, text] of buffers) typed.update(path, text);
  }
  programs = [...programs.filter((each) => each !== typed), typed].slice(-MAX_PROGRAMS);
  return typed;
}

function tokenFor(id: number): CancellationToken {
  return {
    get isCancellationRequested() {
      return Atomics.load(signals, Signal.cancelled) === id;
    },
    onCancellationRequested: () => ({ dispose: () => undefined }),
  };
}

function receive(message: ToWorker): void {
  if (message.type === 'reset') {
    programs = [];
  } else if (message.type === 'changed') {
    if (message.text === undefined) buffers.delete(message.path);
    else buffers.set(message.path, message.text);
    for (const typed of programs) typed.update(message.path, message.text);
  } else {
    const { id, question } = message;
    try {
      const typed = programFor(question.environment);
      charactersSeen += question.module.text.length;
      if (charactersSeen > CHARACTERS_PER_EVALUATOR) {
        charactersSeen = 0;
        for (const each of programs) each.forgetTypes();
      }
      send({ type: 'answer', answer: answer(typed, question, tokenFor(id)) });
    } catch (error) {
      if (OperationCanceledException.is(error)) return send({ type: 'cancelled' });
      programs = [];
      send({ type: 'failure', stack: stackOf(error) });
    }
  }
}

parentPort?.on('message', receive);
