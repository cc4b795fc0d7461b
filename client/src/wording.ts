export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For the labels in which VS Code draws `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, '\\$&');
}

/** For notifications, in which VS Code makes a link of `[text](command:…)`. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
