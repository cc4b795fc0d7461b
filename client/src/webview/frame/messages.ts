/** What the webview and the code beside the page say to each other. Types only. */
import type { Scroll } from '../../preview/messages';

export interface Theme {
  scheme: 'light' | 'dark';
  foreground: string;
  background: string;
  link: string;
  focus: string;
  font: string;
}

export interface FrameAsset {
  id: string;
  /** Text for a stylesheet. */
  body: string | Blob;
}

export interface FramePage {
  revision: number;
  html: string;
  assets: FrameAsset[];
  scripts: boolean;
  /** Absent to stay where it is. */
  scroll?: Scroll;
}

export type ToFrame =
  | ({ type: 'page' } & FramePage)
  | { type: 'theme'; theme: Theme }
  | { type: 'scroll'; scroll: Scroll }
  | { type: 'cursor'; sources: number[]; reveal: boolean };

type Key = Omit<KeyboardEventInit, 'keyCode'> & { keyCode: number };

export type FromFrame =
  | { type: 'shown' }
  | { type: 'scroll'; scroll: Scroll }
  | { type: 'pick'; revision: number; source: number; keepFocus: boolean }
  | { type: 'escape' }
  | { type: 'key'; event: 'keydown' | 'keyup'; key: Key };
