/** Every framework that discovery knows. A new one is listed here. */
import { django, djangoMakoPlus } from './django';
import { flask } from './flask';
import type { Framework } from './framework';
import { customTags, mako } from './mako';
import { plim } from './plim';
import { pyramid } from './pyramid';
import { pyramidLayout } from './pyramid-layout';
import { themes } from './themes';
import { turboGears } from './turbogears';
import { wagtail } from './wagtail';

export const FRAMEWORKS: readonly Framework[] = [
  pyramid,
  pyramidLayout,
  django,
  djangoMakoPlus,
  wagtail,
  flask,
  turboGears,
  themes,
  mako,
  plim,
  customTags,
];
