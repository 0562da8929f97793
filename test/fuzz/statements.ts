import assert from 'node:assert/strict';
import path from 'node:path';
import { SqlError } from '../../engine/base/errors/sql-error';
import { Settings } from '../../engine/base/settings/settings';
import { parseInTimeSlices } from '../../engine/parser/parse';
import type { Random } from '../differential/random';
import { ROOT } from '../support/folders';
import { statementsUnder } from '../support/sql-corpus';
import type { Target } from './target';
import { firstPage } from './target';

const TOKEN = /'(?:\\.|[^'\\])*'|`[^`]*`|[\w.]+|[<>=!|&-]+|\S/gs;
const ODD_TOKENS =
  `NULL * ? \`\` '' X'' 0 -1 2147483648 1e400 9223372036854775807 0.0 array() map() struct() () ' \` /* /*+ \0 🐝`.split(
    ' ',
  );
/** Statements that name another machine or program, or change the session for those that follow. */
const LEFT_OUT = /jdbc|:\/\/|@FIXTURES@|^(SET|RESET|USE|ADD)\b/i;

const kindOf = (token: string): string =>
  /^[\d'`]/.test(token) || token === 'NULL' ? 'value' : /^[a-z]/.test(token) ? 'name' : 'other';

/** The statements of the SQL tests, and a function that changes one a little. */
function corpus(random: Random): { originals: string[]; mutate: (text: string) => string } {
  const originals = statementsUnder(path.join(ROOT, 'test', 'sql')).filter((text) => !LEFT_OUT.test(text));
  const tokensOf = (text: string): string[] => text.replace(/^--.*/gm, '').match(TOKEN) ?? [];
  const mutate = (text: string): string => {
    const tokens = tokensOf(text);
    do {
      const [at, donor] = [random.between(0, tokens.length), tokensOf(random.pick(originals))];
      const alike = [...tokens, ...donor].filter((token) => kindOf(token) === kindOf(tokens[at] ?? ''));
      const stretch = random
        .pick([tokens, donor])
        .slice(random.between(0, donor.length))
        .slice(0, random.between(0, 8));
      if (random.chance(0.6)) tokens.splice(at, 1, random.pick(random.chance(0.7) ? alike : ODD_TOKENS) ?? '');
      else tokens.splice(at, random.between(0, 4), ...stretch);
    } while (random.chance(0.5));
    return tokens.join(' ');
  };
  return { originals, mutate };
}

/** The tree or the named error. Any other error is thrown on. */
const parse = (text: string, sliceLength: number): Promise<object> =>
  parseInTimeSlices(text, new Settings(), async () => undefined, sliceLength).catch((error) => {
    if (!(error instanceof SqlError)) throw error;
    assert((error.span?.end ?? 0) <= text.length);
    return { failure: error.message, span: error.span };
  });

/** The parser alone, which must also give the same wherever it pauses. */
export const parser: Target = async function* (_subject, random) {
  const { originals, mutate } = corpus(random);
  for (;;) {
    const input = mutate(random.pick(originals));
    yield { input, run: async () => assert.deepEqual(await parse(input, 2), await parse(input, Infinity)) };
  }
};

/** Changed statements that still parse, each run before its original, which makes the tables for later ones. */
export const statements: Target = async function* (subject, random) {
  const { originals, mutate } = corpus(random);
  const place = (text: string): string =>
    text.replaceAll('@SCRATCH@', path.join(subject.server.folder, 'scratch')).replaceAll('@DATABASE@', 'default');
  for (let index = random.between(0, originals.length); ; index++) {
    const original = place(originals[index % originals.length]);
    let input = original;
    for (let tries = 0; tries < 10 && input === original; tries++) {
      const changed = place(mutate(original));
      if (!('failure' in (await parse(changed, Infinity)))) input = changed;
    }
    for (const text of /^SELECT/.test(original) ? [input] : [input, original]) {
      yield { input: text, mayTimeOut: true, run: () => firstPage(subject.client, text) };
    }
  }
};
