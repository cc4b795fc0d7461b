/** Finds the system programs that the tests need, and installs missing ones with apt-get. */
import { findProgram, run } from './commands';
import { withRetries } from './retry';

/** The path of a program. If it is missing, installs its Debian package, which needs root. */
export function systemProgram(names: string[], debianPackage: string): string {
  const present = findProgram(...names);
  if (present) return present;
  installDebianPackage(debianPackage);
  const installed = findProgram(...names);
  if (!installed) throw new Error(`${debianPackage} put no ${names.join(' or ')} on the PATH.`);
  return installed;
}

export function installDebianPackage(name: string): void {
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) {
    throw new Error(
      `${name} is missing, and is installed for you only as root with apt-get. Install it and ` +
        `run this again (on Debian: sudo apt-get install ${name}).`,
    );
  }
  console.error(`Installing ${name} with apt-get`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const apt = (...args: string[]): string =>
    run('apt-get', ['--option', 'DPkg::Lock::Timeout=300', ...args], { env });
  withRetries(() => {
    apt('update');
    apt('install', '--yes', '--no-install-recommends', name);
  });
}

export function chromium(): string {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  return process.env.CHROMIUM_PATH ?? systemProgram(names, 'chromium');
}

export function neovim(): string {
  return systemProgram(['nvim'], 'neovim');
}
