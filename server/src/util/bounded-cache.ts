/** A map that forgets what was used longest ago once its entries weigh more than a limit. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, { value: Value; weight: number; lastUse: number }>();
  private weight = 0;
  private clock = 0;

  constructor(private readonly limit: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    entry.lastUse = ++this.clock;
    return entry.value;
  }

  set(key: string, value: Value, weight: number): void {
    this.delete(key);
    this.entries.set(key, { value, weight, lastUse: ++this.clock });
    this.weight += weight;
    if (this.weight <= this.limit) return;
    // Making room in bulk keeps the cost of finding the oldest entries low.
    const oldestFirst = [...this.entries].sort(([, a], [, b]) => a.lastUse - b.lastUse);
    for (const [oldest] of oldestFirst) {
      if (this.weight <= this.limit * 0.75 || oldest === key) break;
      this.delete(oldest);
    }
  }

  delete(key: string): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }

  deleteWhere(isStale: (key: string) => boolean): void {
    for (const key of this.entries.keys()) if (isStale(key)) this.delete(key);
  }
}
