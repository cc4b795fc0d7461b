import type { Disposable } from 'vscode';

/** A base for objects that listen to events until they are disposed. */
export class Subscriber implements Disposable {
  private readonly owned: Disposable[] = [];

  dispose(): void {
    for (const disposable of this.owned.splice(0).reverse()) disposable.dispose();
  }

  protected own<T extends Disposable>(disposable: T): T {
    this.owned.push(disposable);
    return disposable;
  }
}
