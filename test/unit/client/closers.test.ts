import assert from 'node:assert/strict';
import { AutoClosers } from '../../../client/src/editor/closers';

/** A document with one cursor, to which the editor's deletions come only when asked for. */
class Typing {
  private readonly closers = new AutoClosers();
  private text = '';
  private cursor = 0;

  keys(keys: string): this {
    for (const key of keys) this.insert(key, '');
    return this;
  }

  /** One change, which leaves the cursor between its two parts. */
  insert(before: string, after: string): this {
    this.change(this.cursor, 0, before + after);
    this.cursor += before.length;
    return this;
  }

  backspace(): this {
    this.change(--this.cursor, 1, '');
    return this;
  }

  close(tag: string): this {
    this.closers.expect(tag, 'ahead');
    return this.insert('', tag);
  }

  /** The server's answer to a `</`. */
  completeEndTag(rest: string): this {
    if (this.closers.beginEndTag(this.cursor, rest, this.text)) return this;
    this.closers.expect(rest, 'behind');
    return this.insert(rest, '');
  }

  settled(): string {
    for (const { start, end } of this.closers.duplicates.toReversed()) {
      this.change(start, end - start, '');
      if (end <= this.cursor) this.cursor -= end - start;
    }
    return `${this.text.slice(0, this.cursor)}█${this.text.slice(this.cursor)}`;
  }

  private change(rangeOffset: number, rangeLength: number, text: string): void {
    this.text = this.text.slice(0, rangeOffset) + text + this.text.slice(rangeOffset + rangeLength);
    this.closers.update([{ rangeOffset, rangeLength, text }], () => this.text);
  }
}

const inside = (name: string) => new Typing().keys(`<${name}>`).close(`</${name}>`);

describe('typing over an added closer', () => {
  it('leaves one copy of it', () => {
    assert.equal(inside('p').keys('a</p>').settled(), '<p>a</p>█');
    assert.equal(new Typing().keys('<%').insert(' ', ' %>').keys('x %>').settled(), '<% x %>█');
    assert.equal(
      new Typing().keys('<!-').insert('-', '-->').keys(' a -->').settled(),
      '<!-- a -->█',
    );
  });

  it('works from the line above, and keeps its indentation', () => {
    const block = new Typing().keys('<%');
    assert.equal(
      block.insert(' ', ' %>').insert('\n    ', '\n').keys('x\n    %>').settled(),
      '<% \n    x\n %>█',
    );
    const list = new Typing().insert('[', ']').insert('\n  ', '\n').keys('[a],\n]');
    assert.equal(list.settled(), '[\n  [a],\n]█');
  });

  it('loses no key when the deletions come late', () => {
    const typing = inside('ul').keys('<li>').close('</li>').keys('a</li></ul> and on');
    assert.equal(typing.settled(), '<ul><li>a</li></ul> and on█');
  });

  it('goes key by key once the server has named the end tag', () => {
    const typing = inside('div').keys('a</').completeEndTag('div>');
    assert.equal(typing.settled(), '<div>a</█div>');
    assert.equal(typing.keys('di').settled(), '<div>a</di█v>');
    assert.equal(typing.keys('v>>').settled(), '<div>a</div>>█');
  });

  it('prefers the name that is typed after a completed `</`', () => {
    const completed = () => new Typing().keys('<b>a</').completeEndTag('b>');
    assert.equal(completed().keys('b> c').settled(), '<b>a</b> c█');
    assert.equal(completed().keys('p>').settled(), '<b>a</p>█');
    assert.equal(completed().keys('by').settled(), '<b>a</b>by█');
  });

  it('keeps the closer when the typed one ends something else', () => {
    assert.equal(inside('div').keys('<div>a</div>').settled(), '<div><div>a</div>█</div>');
    assert.equal(inside('p').keys('<b>a</b>').settled(), '<p><b>a</b>█</p>');
  });

  it('adds no partner to a quote that ends a string', () => {
    const typing = new Typing().keys('$').insert('{', '}').keys('f"{a}').insert('"', '"');
    assert.equal(typing.keys('}').settled(), '${f"{a}"}█');
  });

  it('goes with Backspace on the key that added it', () => {
    assert.equal(new Typing().keys('<%').insert(' ', ' %>').backspace().settled(), '<%█');
    assert.equal(inside('p').backspace().settled(), '<p█');
    assert.equal(inside('p').keys('a').backspace().settled(), '<p>█</p>');
  });

  it('never touches a closer that the person wrote', () => {
    assert.equal(new Typing().insert('', '</p>').keys('</p>').settled(), '</p>█</p>');
  });
});
