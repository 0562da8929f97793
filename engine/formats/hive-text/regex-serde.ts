import { SqlError } from '../../base/errors/sql-error';
import type { Settings } from '../../base/settings/settings';
import type { Field } from '../../base/types/data-type';
import { isIntegral, isNested } from '../../base/types/type-traits';
import type { Value } from '../../base/types/value';
import { StepBudget } from '../../regex/matcher';
import { runTaskOnRows, stepsPerRow } from '../../regex/slow-matches';
import { runTask } from '../../regex/tasks';
import type { OptionReader } from '../format-options';
import { integerParser } from '../text-files/numbers';
import type { RecordSource } from '../text-files/parse-mode';
import type { LeafParser } from './hive-values';
import { hiveLeafParser } from './hive-values';
import type { LineSerDe } from './line-format';
import { lineFormat } from './line-format';

type Groups = readonly (string | null)[] | null;

const invalid = (problem: string): SqlError => new SqlError('INVALID_SERDE_SCHEMA', { serde: 'RegexSerDe', problem });

/** Each column is a group of `input.regex`. A line that it does not match whole is a row of NULLs. */
export class RegexSerDe implements LineSerDe {
  constructor(
    private readonly fields: readonly Field[],
    private readonly options: OptionReader,
    private readonly settings: Settings,
  ) {}

  rowParser(wanted: readonly number[], source: RecordSource): (record: string) => Value[] {
    const [pattern, rowOf] = [this.#pattern(), this.#rowMaker(wanted, source)];
    const steps = stepsPerRow(this.settings);
    return (record) => rowOf(record, runTask('groups', [record, pattern], new StepBudget(steps)) as Groups);
  }

  batchParser(
    wanted: readonly number[],
    source: RecordSource,
    signal: AbortSignal,
  ): (records: string[]) => Promise<Value[][]> {
    const [pattern, rowOf] = [this.#pattern(), this.#rowMaker(wanted, source)];
    return async (records) => {
      const found = await runTaskOnRows(
        'groups',
        records.map((record) => [record, pattern]),
        this.settings,
        signal,
      );
      return records.map((record, index) => rowOf(record, found[index] as Groups));
    };
  }

  #pattern(): string {
    const pattern = this.options.text('input.regex');
    if (pattern === undefined) throw invalid('the SerDe property input.regex is missing');
    const flags = this.options.flag('input.regex.case.insensitive', false) ? 'si' : 's';
    return `(?${flags})\\A(?:${pattern})\\z`;
  }

  #rowMaker(wanted: readonly number[], source: RecordSource): (record: string, groups: Groups) => Value[] {
    const parsers = wanted.map((position) => this.#parser(this.fields[position]));
    return (record, groups) => {
      if (!groups) source.noteMalformed(record, 'input.regex does not match it');
      if (groups && groups.length - 1 !== this.fields.length) {
        throw invalid(`input.regex has ${groups.length - 1} groups for ${this.fields.length} columns`);
      }
      return wanted.map((position, index) => {
        const text = groups?.[position + 1] ?? null;
        return text === null ? null : (parsers[index](text) ?? null);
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
