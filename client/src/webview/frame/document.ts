import morphdom from 'morphdom';
import type { Assets } from './assets';

/** Elements that could navigate away, change the content security policy, or get around it. */
const UNWANTED = 'base, meta[http-equiv], link:not([rel~="stylesheet" i])';

export function parsePage(html: string, assets: Assets): Document {
  const page = new DOMParser().parseFromString(assets.withUrls(html), 'text/html');
  for (const unwanted of page.querySelectorAll(UNWANTED)) unwanted.remove();
  // A linked stylesheet applies a moment late, and the page would flash without it.
  for (const link of page.querySelectorAll<HTMLLinkElement>(
    'link:not([rel~="alternate" i], [disabled])',
  )) {
    const css = assets.stylesheetAt(link.getAttribute('href') ?? '');
    if (css === undefined) continue;
    const style = page.createElement('style');
    style.media = link.media;
    style.textContent = css.replace(/<(?=\/style)/gi, '\\3c ');
    link.replaceWith(style);
  }
  return page;
}

/** Loads the page as a browser would, so that its scripts run in order. */
export function writePage(page: Document, afterOpening: () => void): void {
  document.open();
  afterOpening();
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else runs a parser's scripts.
  document.write(`<!DOCTYPE html>${page.documentElement.outerHTML}`);
  document.close();
}

/** Changes only what differs, so images, scrolled boxes and opened `<details>` stay as they are. */
export function patchPage(page: Document): void {
  for (const inert of page.querySelectorAll('script, noscript')) inert.remove();
  morphdom(document.documentElement, page.documentElement, {
    // morphdom must not match elements by id, because a loop over placeholders repeats ids.
    getNodeKey: () => undefined,
    onBeforeElUpdated(shown, wanted) {
      if (shown instanceof HTMLDetailsElement) keepUserChoice(shown, wanted);
      if (shown.isEqualNode(wanted)) return false;
      copyAttributes(wanted, shown);
      return true;
    },
  });
}

const toggledByUser = new WeakSet<Element>();

export function noteToggle(details: Element): void {
  toggledByUser.add(details);
}

function keepUserChoice(shown: HTMLDetailsElement, wanted: Element): void {
  if (toggledByUser.has(shown)) wanted.toggleAttribute('open', shown.open);
}

/** morphdom uses `setAttribute`, which refuses names that the parser takes, such as `@click`. */
function copyAttributes(from: Element, to: Element): void {
  for (const attribute of from.attributes) {
    if (to.getAttribute(attribute.name) !== attribute.value) {
      to.setAttributeNode(document.importNode(attribute));
    }
  }
}
