import type { Theme } from './frame/messages';

export function currentTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  const value = (name: string): string => style.getPropertyValue(`--vscode-${name}`);
  return {
    scheme: document.body.matches('.vscode-light, .vscode-high-contrast-light') ? 'light' : 'dark',
    foreground: value('editor-foreground'),
    background: value('editor-background'),
    link: value('textLink-foreground'),
    focus: value('focusBorder'),
    font: value('font-family'),
  };
}

export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
}
