import { InvalidArgumentError, Option, type Command } from 'commander';
import { KEY_TYPES, type OptionKey } from '../../project/configuration/keys';
import type { EngineName } from '../../project/settings';
import { COMMAND_TIME_LIMIT_MS } from '../../render/limits';

/** The flags that `compile` and `render` share. */
export interface EngineFlags {
  engine?: EngineName;
  python?: string;
  /** In seconds. */
  timeLimit: number;
}

export function addEngineFlags(command: Command): Command {
  const engine = new Option('--engine <name>', "our own compiler, or the project's Mako and Plim");
  return command
    .addOption(engine.choices(['builtin', 'project']))
    .option('--python <path>', 'the interpreter of the project engine, which this selects')
    .option(
      '--time-limit <seconds>',
      'stop a render that takes longer; 0 for no limit',
      parseSeconds,
      COMMAND_TIME_LIMIT_MS / 1000,
    );
}

/** Parses a flag's value by the rule of the setting that it stands for. */
export function asSetting(key: OptionKey): (value: string) => string {
  return (value) => {
    const expected = KEY_TYPES[key].check?.(value);
    if (expected) throw new InvalidArgumentError(`It must be ${expected}.`);
    return value;
  };
}

/** Parses a flag that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function parseSeconds(value: string): number {
  if (!/^\d*\.?\d+$/.test(value)) throw new InvalidArgumentError('It must be a number of seconds.');
  return Number(value);
}
