import * as coffee from './coffee-cases';
import { compareWithPlim } from './compare';
import { effectOf, pageOf, styleOf } from './essence';
import * as markdown from './markdown-cases';
import * as rest from './rest-cases';
import * as scss from './scss-cases';
import * as stylus from './stylus-cases';

describe('Plim blocks, against the compilers that Plim calls', () => {
  describe('-scss and pyScss', () => compareWithPlim('-scss', styleOf, scss));
  describe('-stylus and Stylus', () => compareWithPlim('-stylus', styleOf, stylus));
  describe('-coffee and CoffeeScript', () => compareWithPlim('-coffee', effectOf, coffee));
  describe('-md and markdown2', () => compareWithPlim('-md', pageOf, markdown));
  describe('-rest and Docutils', () => compareWithPlim('-rest', pageOf, rest));
});
