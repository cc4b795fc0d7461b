import { resolveCliPathFromVSCodeExecutablePath, runTests } from '@vscode/test-electron';
import { _electron as electron } from 'playwright-core';
import { createProfile } from '../../../scripts/editor/profile';
import { isWindows, run } from '../../../scripts/setup/commands';
import { type Editor, WINDOW_SIZE } from './editor';

const FLAGS = ['--no-sandbox', '--disable-updates', '--skip-welcome', '--skip-release-notes'];

export function desktopEditor(executablePath: string): Editor {
  return {
    install(vsix, extensions) {
      const { args, env } = createProfile({ extensions });
      // On Windows the command is a batch file, which only a shell can run.
      const quote = (word: string): string => (isWindows ? `"${word}"` : word);
      const command = resolveCliPathFromVSCodeExecutablePath(executablePath);
      run(quote(command), [...args, '--install-extension', vsix].map(quote), {
        env,
        shell: isWindows,
      });
    },

    async open({ args, env }, folder) {
      const application = await electron.launch({
        executablePath,
        args: [...FLAGS, ...args, folder],
        env: env as Record<string, string>,
      });
      const page = await application.firstWindow();
      await page.setViewportSize(WINDOW_SIZE);
      return { page, close: () => application.close() };
    },

    async runSuite({ args, env }, folder, host) {
      await runTests({
        ...host,
        vscodeExecutablePath: executablePath,
        launchArgs: [folder, ...args],
        extensionTestsEnv: { ...env, ELECTRON_RUN_AS_NODE: undefined },
      });
    },
  };
}
