import type { Cases } from './compare';

/** Few and long, since Plim starts Node for each. They are run, and judged by what they show. */
export const SAME: Cases = {
  'functions and their scope':
    'twice = (x = 1) -> x * 2\nsum = (first, rest...) -> first + rest.length\n@shared = 1\nshow twice(), sum(1, 2, 3), do (a = 2) -> a',
  'strings and patterns':
    'n = 2\nshow "a #{n + 1}", \'b #{n}\', "${name}", """\n  c\n   d\n""", "e\n  f", ///a \\s b///.test "a b"',
  'loops, ranges and destructuring':
    '{a, b: [c, d...]} = a: 1, b: [2, 3, 4]\nshow a, c, d, (i * i for i in [1..6] by 2 when i > 1), (k for own k of {a, c}), [0...5][1..2], {{a}..., c}',
  'operators and branches':
    'a = null\na ?= 7\nshow a?.b?.c, a // 2, -a %% 3, a ** 2, 1 < a < 9, a in [7], "1" is 1, (unless a then 1 else 2), switch a\n  when 1, 7 then "hit"\n  else "miss"',
  classes:
    'class A\n  @count: 1\n  constructor: (@name) ->\n  say: => @name\nclass B extends A\n  say: -> "#{super()}!"\n{say} = new B "b"\nshow say(), B.count, (try throw 1 catch e then e)',
};

export const REFUSED: Cases = {
  'an unmatched bracket': 'a = 2)',
  'a reserved word': 'var a = 1',
  "CoffeeScript 1's bare super": 'class B extends A\n  say: -> super',
};

export const DIFFERENT: Cases = {
  'what came after 2.0': 'show 1_000',
};
