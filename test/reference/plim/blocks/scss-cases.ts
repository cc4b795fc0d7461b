import type { Cases } from './compare';

export const SAME: Cases = {
  nesting: 'nav { ul { margin: 0; li { display: inline } } > a, + p { top: 0 } }',
  'the parent selector': 'a { &:hover, &.on { color: red } .ie & { top: 1px } }',
  'a suffix to the parent': '.card { &-title { top: 0 } &__body { top: 1px } }',
  'nested properties': 'a { font: { family: serif; size: 12px } }',
  'declarations after a nested rule': 'a { top: 0; b { top: 1px } left: 0; }',
  variables: '$a: 1px; $a: 2px !default; $b: 3px !default; a { margin: $a $b (-$a) }',
  'a variable set in a rule': '$a: 1px; a { $a: 2px; top: $a } b { top: $a }',
  'a global set in a mixin': '$a: 1px; @mixin m { $a: 2px !global; } a { @include m; top: $a }',
  'a variable set in a branch': '$a: 1px; @if true { $a: 2px; } a { top: $a }',
  division: '$w: 960px; $g: 20px; a { width: $w / 2; margin: $g/2 + 1px; top: (10px / 4) }',
  'a slash that is no division': 'a { font: 12px/1.5 serif; grid-area: 1 / 3 }',
  'a slash between interpolations': '$s: 12px; $h: 30px; a { font: #{$s}/#{$h} serif }',
  arithmetic:
    '$a: 10px; a { top: $a * 2 - 3; left: $a % 3; right: 1in + 6px; bottom: (1 + 2) * 3em }',
  fractions: 'a { width: (100% / 3); top: 600px / 960px * 100% }',
  'number functions': 'a { b: percentage(0.25) round(1.6px) ceil(1.2) floor(1.8) abs(-2px) }',
  'min and max': 'a { b: min(1px, 2px) max(1px, 2px) }',
  calc: '$a: 10px; a { width: calc(100% - #{$a * 2}) }',
  'saturation and hue':
    'a { color: saturate(#855, 20%); fill: desaturate(#855, 20%); stroke: adjust-hue(#811, 45deg) }',
  'darken and lighten': 'a { color: darken(#6699cc, 20%); background: lighten(#336699, 20%) }',
  'adjusted colours':
    'a { color: adjust-color(#369, $red: 10); fill: scale-color(#369, $lightness: 40%); stroke: change-color(#369, $blue: 0) }',
  "pyScss's own names for colour functions":
    'a { color: fadeout(#369, 0.2); fill: spin(#369, 20); stroke: greyscale(#369); background: adjust-lightness(#369, 20%) }',
  'a negated variable in a list':
    '$a: 10px; a { margin: 0 -$a; padding: -$a (-$a) -$a; top: $a - $a; content: " -$a" }',
  'a variable set in a mixin':
    '$a: 1px; @mixin m { $a: 2px; } a { @include m; top: $a } b { top: $a }',
  'a parameter that hides a variable':
    '$a: 1px; @mixin m($a) { $a: 3px; left: $a } a { @include m(2px); top: $a }',
  'a declaration after a media query':
    '@mixin w { @media print { @content } } a { @include w { top: 1px } top: 0 }',
  mathematics: 'a { top: sqrt(4) pow(2, 3) pi() }',
  'plain CSS functions':
    'a { transform: translate(-50%, 0) rotate(45deg); background: linear-gradient(to right, #fff, #000 40%) }',
  'other colour functions':
    'a { color: mix(#f00, #00f, 25%); fill: complement(#369); stroke: invert(#369); background: grayscale(#369) }',
  transparency:
    '$c: #369; a { color: rgba($c, 0.5); fill: transparentize($c, 0.25); stroke: opacify(rgba(0, 0, 0, 0.5), 0.1) }',
  'a colour from parts':
    'a { color: hsl(120, 50%, 50%); fill: rgb(1, 2, 3); b: red(#369) alpha(#369) }',
  strings: '$n: "x"; a { b: "a" + $n; c: unquote("q"); d: quote(q); content: "#{$n}-y" }',
  'string functions': 'a { b: to-upper-case("a") str-length("abc") str-index("abc", "b") }',
  interpolation: '$side: left; $n: box; .#{$n}-a { margin-#{$side}: 1px }',
  lists:
    '$l: 1px 2px 3px; a { b: nth($l, 2) length($l) index($l, 3px); c: append($l, 4px); d: join($l, $l) }',
  maps: '$m: (a: 1px, b: 2px); a { top: map-get($m, b); b: map-keys($m); c: map-has-key($m, z) }',
  mixins:
    '@mixin m($a, $b: 2px) { margin: $a $b } a { @include m(1px) } b { @include m($b: 3px, $a: 0) }',
  'variable arguments':
    '@mixin s($all...) { box-shadow: $all } a { @include s(0 0 red, 1px 1px blue) }',
  'a content block':
    '@mixin wide { @media (min-width: 40em) { @content } } a { @include wide { top: 0 } }',
  functions: '@function em($px, $base: 16px) { @return $px / $base * 1em } a { top: em(24px) }',
  extend: '.a { top: 0 } .b { @extend .a; left: 0 }',
  'a placeholder selector': '%p { top: 0 } .b { @extend %p; left: 0 }',
  branches:
    '$t: b; a { @if $t == a { top: 1px } @else if $t == b { top: 2px } @else { top: 3px } }',
  'the if function': 'a { top: if(1 < 2 and not false, 1px, 2px) }',
  'for loops':
    '@for $i from 1 through 2 { .a#{$i} { top: 2px * $i } } @for $i from 1 to 3 { .b#{$i} { top: 0 } }',
  'each loops':
    '@each $n in a, b { .#{$n} { b: url("/#{$n}.png") } } @each $k, $v in (c: 1px) { .#{$k} { top: $v } }',
  'while loops': '$i: 2; @while $i > 0 { .a#{$i} { top: 0 } $i: $i - 1; }',
  'media queries': '$w: 600px; a { top: 0; @media screen and (max-width: $w) { top: 1px } }',
  'an interpolated media query': '$w: 600px; @media (max-width: #{$w}) { a { top: 1px } }',
  keyframes: '@keyframes k { from { top: 0 } 50% { top: 1px } to { top: 2px } }',
  'a font face': '@font-face { font-family: "F"; src: url(f.woff) format("woff") }',
  comments: '// gone\n/* kept */\na { top: 0; // gone\n  b: url(http://a.org/b.png) }',
  'an import of CSS': '@import url(a.css);\na { top: 0 }',
  'null and important': '$n: null; a { top: $n; left: 0 !important }',
  'attribute selectors and pseudo-elements':
    'a[href="/b"]::after, li:nth-child(2n+1):not(.c) { content: "\\f101" }',
  'a custom property': ':root { --ink: #369; --gap: #{1px + 1} }',
  'an old filter': 'a { filter: alpha(opacity=50); *zoom: 1 }',
  'the option to compress': '@option compress: yes;\na { color: #ff0000; margin: 0.5em 0px }',
  'the option not to': '@option compress: no;\na { b { top: 0 } }',
  'a Mako expression in a string': 'a { background: url("${static}/a.png"); content: "${x}" }',
};

export const REFUSED: Cases = {
  'a Mako expression in an address': 'a { background: url(${static}/a.png) }',
  'a Mako expression as a value': 'a { color: ${ink}; width: ${w}px }',
  'a missing semicolon': 'a {\n  top: 0\n  left: 0\n}',
  'a missing semicolon after a variable': '$a: 1px\na { top: $a }',
  'mixed units': 'a { top: 1px + 1em }',
  'a variable from a branch': '@if true { $a: 2px; } a { top: $a }',
  'a variable from a rule': 'a { $a: 2px; } b { top: $a }',
  'a variable from the caller of a mixin': '@mixin m { top: $a } b { $a: 1px; @include m; }',
  'an undefined variable': 'a { top: $nope }',
  'an unclosed rule': 'a { top: 0',
  'a stray brace': 'a { top: 0 } }',
  'an unclosed string': 'a { content: "b }',
  'an unclosed bracket': 'a { top: (1px + 2 }',
};

export const DIFFERENT: Cases = {
  'a half that is rounded': 'a { top: round(2.5px); color: darken(#336699, 10%) }',
  'a function of Compass': 'a { float: opposite-position(left) }',
  'var()': 'a { color: var(--ink) }',
  'arithmetic on colours': 'a { color: #010203 + #040506; fill: #333 * 2 }',
  'an undefined mixin': 'a { @include nope; top: 0 }',
  'an extend of nothing': 'a { @extend .nope; top: 0 }',
  'a module': '@use "sass:math"; a { top: math.div(4px, 2) }',
  'a variable in calc': '$a: 10px; a { width: calc(100% - $a) }',
  'min of two units': 'a { width: min(100%, 40em); top: clamp(1px, 2vw, 3px) }',
};
