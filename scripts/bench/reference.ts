import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { referencePython } from '../setup/python';

interface Jobs {
  compile_files: { given: { paths: readonly string[] }; result: number };
  compile_text: { given: { text: string; language: string }; result: string[] };
  render_text: {
    given: { text: string; folder: string; imports: string[]; context: object };
    result: string;
  };
}

/** The real Mako and Plim on CPython. It times each job itself, so it pays for no messages. */
export class Reference {
  private readonly process = spawn(referencePython(), [join(__dirname, 'reference.py')], {
    env: { ...process.env, PYTHONUTF8: '1' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  private readonly lines = createInterface(this.process.stdout)[Symbol.asyncIterator]();

  async run<Job extends keyof Jobs>(
    job: Job,
    given: Jobs[Job]['given'],
  ): Promise<{ result: Jobs[Job]['result']; milliseconds: number }> {
    this.process.stdin.write(`${JSON.stringify([job, given])}\n`);
    const line = await this.lines.next();
    if (line.done) throw new Error(`The reference failed in ${job}.`);
    return JSON.parse(line.value) as { result: Jobs[Job]['result']; milliseconds: number };
  }

  async stop(): Promise<void> {
    this.process.stdin.end();
    await once(this.process, 'exit');
  }
}
