import assert from 'node:assert/strict';
import { conformanceCases } from '../../../support/conformance';
import { makoOf } from './helpers';

describe('Plim conformance', () => {
  for (const { name, source, expect } of conformanceCases('plim')) {
    it(name, () => assert.equal(makoOf(source), expect.mako));
  }
});
