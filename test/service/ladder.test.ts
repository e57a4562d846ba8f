import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readLadder, writeLadder } from '../../shared/service/ladder';
import { readRules } from '../../shared/service/own-rules';
import { big } from '../support/runs';

const fixture = (name) => readFileSync(`test/fixtures/${name}`, 'utf8');

test.each(readdirSync('test/fixtures').filter((name) => name.endsWith('.ladder')))('%s opens whole', (name) => {
  expect(JSON.parse(writeLadder(readLadder(fixture(name))))).toMatchObject({
    ...JSON.parse(fixture(name)),
    version: expect.any(Number),
  });
});

test('the rules that a file carries run, with those that they extend', () => {
  const { rules, program } = readLadder(fixture('version-1-exercise.ladder'));
  expect(big(readRules(rules), program)).toMatchObject({ outcome: 'done', term: '2' });
});
