import type { FrameAsset } from './messages';

const ID = /mako-asset:[0-9a-f]{32}/g;

/** Gives each asset an address inside this frame, and keeps it while pages go on using the asset. */
export class Assets {
  private urls = new Map<string, string>();
  private stylesheets = new Map<string, string>();

  update(assets: FrameAsset[]): void {
    const before = this.urls;
    this.urls = new Map();
    this.stylesheets = new Map();
    for (const { id, body } of assets) {
      const content = typeof body === 'string' ? this.withUrls(body) : body;
      const url = before.get(id) ?? URL.createObjectURL(blobOf(content));
      this.urls.set(id, url);
      if (typeof content === 'string') this.stylesheets.set(url, content);
    }
    for (const [id, url] of before) if (!this.urls.has(id)) URL.revokeObjectURL(url);
  }

  withUrls(text: string): string {
    return text.replace(ID, (id) => this.urls.get(id) ?? id);
  }

  stylesheetAt(url: string): string | undefined {
    return this.stylesheets.get(url);
  }
}

function blobOf(content: string | Blob): Blob {
  return typeof content === 'string'
    ? new Blob([content], { type: 'text/css;charset=utf-8' })
    : content;
}
