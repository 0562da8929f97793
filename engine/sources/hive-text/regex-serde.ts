import { SqlError } from '../../errors/sql-error';
import { matcherFor } from '../../functions/string/regex/operations';
import type { Settings } from '../../settings/settings';
import type { Field } from '../../types/data-type';
import { isIntegral, isNested } from '../../types/type-traits';
import type { Value } from '../../types/value';
import type { OptionReader } from '../format-options';
import { integerParser } from '../text-files/numbers';
import type { RecordSource } from '../text-files/parse-mode';
import type { LeafParser } from './hive-values';
import { hiveLeafParser } from './hive-values';
import type { LineSerDe } from './line-format';
import { lineFormat } from './line-format';

const invalid = (problem: string): SqlError => new SqlError('INVALID_SERDE_SCHEMA', { serde: 'RegexSerDe', problem });

/** Each column is a group of `input.regex`. A line that it does not match whole is a row of NULLs. */
export class RegexSerDe implements LineSerDe {
  constructor(
    private readonly fields: readonly Field[],
    private readonly options: OptionReader,
    private readonly settings: Settings,
  ) {}

  rowParser(wanted: readonly number[], source: RecordSource): (record: string) => Value[] {
    const pattern = this.options.text('input.regex');
    if (pattern === undefined) throw invalid('the SerDe property input.regex is missing');
    const flags = this.options.flag('input.regex.case.insensitive', false) ? 'si' : 's';
    const matcher = matcherFor(`(?${flags})\\A(?:${pattern})\\z`);
    const parsers = wanted.map((position) => this.#parser(this.fields[position]));
    return (record) => {
      const groups = matcher.findAll(record, 1).at(0)?.groups;
      if (!groups) source.noteMalformed(record, 'input.regex does not match it');
      if (groups && groups.length - 1 !== this.fields.length) {
        throw invalid(`input.regex has ${groups.length - 1} groups for ${this.fields.length} columns`);
      }
      return wanted.map((position, index) => {
        const text = groups?.[position + 1];
        return text === undefined ? null : (parsers[index](text) ?? null);
      });
    };
  }

  rowFormatter(): never {
    throw invalid('it can only be read');
  }

  #parser({ name, type }: Field): LeafParser {
    if (isNested(type) || type.kind === 'binary') throw invalid(`it cannot read the type of \`${name}\``);
    if (type.kind === 'boolean') return (text) => text.toLowerCase() === 'true';
    return isIntegral(type) ? integerParser(type.kind) : hiveLeafParser(type, this.options, this.settings);
  }
}

export const hiveRegexFormat = lineFormat('hive-regex', RegexSerDe);
