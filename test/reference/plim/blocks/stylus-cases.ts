import type { Cases } from './compare';

/** Few and long, since Plim starts Node for each. */
export const SAME: Cases = {
  'nesting and the three ways to write a rule':
    'nav\n  ul, ol\n    margin 0\n    &:hover\n      top: 1px;\n  .ie &\n    top 0\nb { left: 0 }\n// gone\n/* kept */',
  'variables, arithmetic and colours':
    'w = 960px\nink = #369\na\n  width (w / 2)\n  font 12px/1.5 serif\n  margin 0 (- w)\n  color darken(ink, 10%)\n  fill rgba(ink, 0.5)\n  stroke ink + #111\n  height @width',
  'mixins, functions, loops and branches':
    'pad(a, b = 2px)\n  padding a b\nhalf(n)\n  n / 2\nfor i in 1..2\n  .c{i}\n    pad half(i * 4px)\n    if i > 1\n      top 0',
  'at-rules':
    '@import "a.css"\n$p\n  top 0\na\n  @extend $p\n  @media (max-width: 40em)\n    top 1px\n@keyframes k\n  from\n    top 0\n  to\n    top 1px',
  'what nib would change, without nib':
    'a\n  border-radius 2px\n  display flex\n  size 4px\n  background linear-gradient(top, white, black)',
  'Mako expressions in strings':
    'a\n  background url("${static}/a.png")\n  color unquote("${ink}")',
};

export const REFUSED: Cases = {
  'an unclosed bracket': 'a\n  width (1 + ]',
};
