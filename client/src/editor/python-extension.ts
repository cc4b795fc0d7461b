import * as vscode from 'vscode';
import { Subscriber } from '../subscriber';

/** The part of `ms-python.python`'s API that tells which interpreter the user chose. */
interface PythonApi {
  environments: {
    getActiveEnvironmentPath(resource?: vscode.Uri): { path: string };
    onDidChangeActiveEnvironmentPath: vscode.Event<unknown>;
  };
}

/** Only the `project` engine needs an interpreter, so nothing else wakes the Python extension. */
export class PythonExtension extends Subscriber {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChangeInterpreter = this.changed.event;
  private api?: PythonApi;

  interpreterFor(resource: vscode.Uri): string | undefined {
    if (this.extension()?.isActive) this.connect();
    const path = this.api?.environments.getActiveEnvironmentPath(resource).path;
    // The extension answers a bare `python` when the user has chosen no interpreter.
    return path === 'python' ? undefined : path;
  }

  wake(): void {
    const extension = this.extension();
    if (!extension || extension.isActive) return;
    extension.activate().then(
      () => this.changed.fire(),
      () => undefined, // VS Code reports it, and the server looks for an interpreter itself.
    );
  }

  private connect(): void {
    const api = this.extension()?.exports;
    if (this.api || !api?.environments) return;
    this.api = { environments: api.environments };
    this.own(api.environments.onDidChangeActiveEnvironmentPath(() => this.changed.fire()));
  }

  private extension(): vscode.Extension<Partial<PythonApi> | undefined> | undefined {
    return vscode.workspace.isTrusted
      ? vscode.extensions.getExtension('ms-python.python')
      : undefined;
  }
}
