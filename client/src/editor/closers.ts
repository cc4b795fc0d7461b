/**
 * Lets a person type over a closer that the editor added for them, such as `</p>` or `%>`. VS Code
 * does that only for a single character on the cursor's line. Here the person's own typing stays,
 * and the added copy is marked for deletion, so a slow deletion can never cost a keystroke.
 */

export interface OffsetRange {
  start: number;
  end: number;
}

/** One edit of a document, as in VS Code's change event. */
export interface ContentChange {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

interface Closer extends OffsetRange {
  text: string;
  /** Where the content that it closes begins. */
  contentStart: number;
  /**
   * `ahead`: it stands after the cursor, and is typed over once all of it has been typed.
   * `begun`: its `</` has been typed over, and the rest goes key by key.
   * `behind`: it completed a `</` and stands before the cursor, where a quick typist types the name too.
   */
  state: 'ahead' | 'begun' | 'behind';
}

/** What an auto-closing pair of a language configuration inserts, and the closer in that. */
const AUTO_CLOSED = new Map([
  ['()', ')'],
  ['[]', ']'],
  ['{}', '}'],
  ['  %>', '%>'],
  ['--->', '-->'],
]);

const OPENING_BRACKETS = new Map([
  [')', '('],
  [']', '['],
  ['}', '{'],
]);

const REST_OF_END_TAG = /^%?[\w:.-]+>$/;

/** Older closers are forgotten, so that a long session does not slow typing. */
const MAX_CLOSERS = 100;

export class AutoClosers {
  /** Text that has been typed over and is still in the document, in order. */
  duplicates: OffsetRange[] = [];
  private closers: Closer[] = [];
  private expected?: Pick<Closer, 'text' | 'state'>;

  /** Announces that the next change will insert a closer. */
  expect(text: string, state: 'ahead' | 'behind'): void {
    this.expected = { text, state };
  }

  /** `getText` gives the document as it is after the changes. */
  update(changes: readonly ContentChange[], getText: () => string): void {
    const { expected } = this;
    this.expected = undefined;
    const inOrder = inSequence(changes);
    for (const change of inOrder) {
      this.dropWithOpener(change);
      this.move(change);
    }
    for (const change of inOrder) {
      const end = change.rangeOffset + change.text.length;
      const isExpected = expected !== undefined && change.text.endsWith(expected.text);
      const text = isExpected ? expected.text : AUTO_CLOSED.get(change.text);
      if (change.text && this.closers.length > 0) this.typeOver(change, getText());
      if (text === undefined) continue;
      const start = end - text.length;
      const state = isExpected ? expected.state : 'ahead';
      const contentStart = change.rangeOffset + (isExpected ? 0 : 1);
      this.closers.push({ start, end, text, contentStart, state });
    }
    this.closers = this.closers.slice(-MAX_CLOSERS);
  }

  /**
   * Called when `</` has been typed before `cursor`, and `rest` would complete it. If that end tag is
   * the added one that comes next, typing over it begins.
   */
  beginEndTag(cursor: number, rest: string, text: string): boolean {
    const closer = this.closerAfter(cursor, text);
    if (closer?.state !== 'ahead' || closer.text !== `</${rest}`) return false;
    this.consume(closer, '</'.length, cursor, text);
    return true;
  }

  /** Backspace on the key that added a closer takes the closer too, as it does for a bracket. */
  private dropWithOpener({ rangeOffset, rangeLength, text }: ContentChange): void {
    if (text || rangeLength !== 1) return;
    const cursor = rangeOffset + 1;
    const closer = this.closers.find(
      ({ contentStart, start, state }) =>
        state === 'ahead' && contentStart === cursor && start - cursor <= 1,
    );
    if (!closer) return;
    this.forget(closer);
    this.markDuplicate({ start: cursor, end: closer.end });
  }

  /** Keeps every offset on its text. A closer that is edited is the person's own from then on. */
  private move({ rangeOffset: from, rangeLength, text }: ContentChange): void {
    const to = from + rangeLength;
    const shift = text.length - rangeLength;
    const moveStart = (offset: number): number =>
      offset < from ? offset : Math.max(offset, to) + shift;
    const moveEnd = (offset: number): number =>
      offset > to ? offset + shift : Math.min(offset, from);
    const moveSpan = ({ start, end }: OffsetRange): OffsetRange => ({
      start: moveStart(start),
      end: moveEnd(end),
    });
    this.duplicates = this.duplicates.map(moveSpan).filter(({ start, end }) => start < end);
    this.closers = this.closers
      .filter(({ start, end }) => to <= start || from >= end)
      .map((closer) => ({
        ...closer,
        ...moveSpan(closer),
        contentStart: moveEnd(closer.contentStart),
      }));
  }

  private typeOver({ rangeOffset, text: typed }: ContentChange, text: string): void {
    const cursor = rangeOffset + typed.length;
    if (typed === '""' || typed === "''") {
      // In `${f"{a}"}` VS Code takes the second quote for the start of a string, and adds a third.
      const around = this.closerAfter(cursor, text);
      const content = around ? text.slice(around.contentStart, rangeOffset) : '';
      if (content.split(typed.charAt(0)).length % 2 === 0)
        this.markDuplicate({ start: cursor - 1, end: cursor });
      return;
    }
    const completion = this.closers.findLast(
      ({ state, end }) => state === 'behind' && end < cursor,
    );
    if (typed === '>' && completion && REST_OF_END_TAG.test(text.slice(completion.end, cursor))) {
      this.forget(completion);
      this.markDuplicate(completion);
      return;
    }
    const closer = this.closerAfter(cursor, text);
    if (closer?.state === 'begun') {
      if (closer.text.startsWith(typed)) this.consume(closer, typed.length, cursor, text);
      else this.forget(closer);
    } else if (closer?.state === 'ahead' && text.endsWith(closer.text, cursor)) {
      const content = this.textBetween(closer.contentStart, cursor - closer.text.length, text);
      if (isBalanced(content, closer.text)) this.consume(closer, closer.text.length, cursor, text);
    }
  }

  /** The closer that only white space parts from the cursor. */
  private closerAfter(cursor: number, text: string): Closer | undefined {
    const [next] = this.closers
      .filter(({ start }) => start >= cursor)
      .sort((a, b) => a.start - b.start);
    if (!next || next.contentStart > cursor) return undefined;
    return this.textBetween(cursor, next.start, text).trim() ? undefined : next;
  }

  /** The first `length` characters of the closer have been typed again, just before `cursor`. */
  private consume(closer: Closer, length: number, cursor: number, text: string): void {
    // On a line of its own, the typed closer takes the indentation of the added one.
    const typedStart = cursor - length;
    const excess = indentationBefore(typedStart, text) - indentationBefore(closer.start, text);
    if (excess > 0) this.markDuplicate({ start: typedStart - excess, end: typedStart });
    this.markDuplicate({ start: cursor, end: closer.start + length });
    closer.start += length;
    closer.text = closer.text.slice(length);
    closer.state = 'begun';
    if (!closer.text) this.forget(closer);
  }

  private forget(closer: Closer): void {
    this.closers = this.closers.filter((each) => each !== closer);
  }

  private markDuplicate(span: OffsetRange): void {
    const others = this.duplicates.filter(
      ({ start, end }) => end <= span.start || start >= span.end,
    );
    this.duplicates = [...others, span].sort((a, b) => a.start - b.start);
  }

  /** A part of the text, as it will be once the duplicates are deleted. */
  private textBetween(from: number, to: number, text: string): string {
    let kept = '';
    for (const { start, end } of this.duplicates) {
      if (end <= from || start >= to) continue;
      kept += text.slice(from, start);
      from = end;
    }
    return kept + text.slice(from, to);
  }
}

/** The offsets of an event all count in the old text. Here each counts after the changes before it. */
export function inSequence(changes: readonly ContentChange[]): ContentChange[] {
  let shift = 0;
  return changes
    .toSorted((a, b) => a.rangeOffset - b.rangeOffset)
    .map(({ rangeOffset, rangeLength, text }) => {
      const change = { rangeOffset: rangeOffset + shift, rangeLength, text };
      shift += text.length - rangeLength;
      return change;
    });
}

/** Whether the content closes all that it opens of the closer's kind, so the closer is not for that. */
function isBalanced(content: string, closer: string): boolean {
  const bracket = OPENING_BRACKETS.get(closer);
  const name = /^<\/(.+)>$/.exec(closer)?.[1];
  const count = (part: string): number => content.split(part).length - 1;
  if (bracket) return count(bracket) === count(closer);
  if (!name) return true;
  const afterNames = content.split(`<${name}`).slice(1);
  const openings = afterNames.filter((rest) => /^(?![\w:.-]|[^<>]*\/>)/.test(rest));
  return openings.length === count(closer);
}

/** `NaN` where more than indentation stands before the offset on its line. */
function indentationBefore(offset: number, text: string): number {
  const before = text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset);
  return before.trim() ? NaN : before.length;
}
