import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import { markupOf } from '../../analysis/markup/elements';
import type { Template } from '../../analysis/template';
import type { MakoNode } from '../../compiler/mako/tree';
import { walk } from '../../compiler/mako/walk';
import * as plimTree from '../../compiler/plim/walk';
import { span, type Span } from '../../util/span';
import { LineFolds } from './line-folds';

const { Comment, Imports } = FoldingRangeKind;

/** Whole lines, properly nested. A closing line stays in sight. */
export function findFolds(
  template: Template,
  printsHtml: boolean,
  limit = Infinity,
): FoldingRange[] {
  const folds = new LineFolds(template);
  if (template.plim) {
    const comments: Span[] = [];
    plimTree.walk(template.plim.tree, (node) => node.kind === 'comment' && comments.push(node));
    folds.comments(comments);
    folds.byIndentation(span(0, template.text.length));
  } else {
    foldMako(template, folds);
    if (printsHtml) foldHtml(template, folds);
    else folds.byIndentation(span(0, template.text.length));
  }
  return folds.nested(limit);
}

function foldMako({ tree }: Template, folds: LineFolds): void {
  const [comments, imports]: [Span[], Span[]] = [[], []];
  walk(tree, (node) => {
    if (node.kind === 'comment' && node.style === 'line') comments.push(node.content);
    else if (node.kind === 'tag' && node.type === 'namespace' && node.selfClosing)
      imports.push(node);
    else if (node.kind === 'clause') folds.through(span(node.line.start, node.end - 1));
    else foldNode(node, folds);
  });
  folds.comments(comments);
  folds.runs(imports, Imports);
}

function foldNode(node: MakoNode, folds: LineFolds): void {
  if (node.kind === 'comment' && node.style === 'doc')
    folds.upTo(node.start, node.content.end, Comment);
  else if (node.kind === 'expression') folds.upTo(node.start, node.end - 1);
  else if (node.kind === 'code') {
    folds.upTo(node.start, node.code.end);
    folds.byIndentation(node.code);
  } else if (node.kind === 'tag') {
    if (node.closing) folds.upTo(node.start, node.closing.start);
    else folds.through(node.opening);
  }
}

function foldHtml({ tree }: Template, folds: LineFolds): void {
  const { tokens, elements } = markupOf(tree);
  for (const token of tokens) {
    if (token.kind === 'script' || token.kind === 'style') folds.byIndentation(token);
    else if (token.kind === 'comment') folds.through(token, Comment);
    else if (token.kind !== 'text') folds.through(token);
  }
  for (const { startTags, endTags } of elements) {
    const [start, end] = [startTags.at(-1), endTags[0]];
    if (start && end) folds.upTo(start.start, end.start);
  }
}
