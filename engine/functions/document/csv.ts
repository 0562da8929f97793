import { SqlError } from '../../base/errors/sql-error';
import type { DataType, StructType } from '../../base/types/data-type';
import { STRING, structOf } from '../../base/types/data-type';
import { sqlTypeName } from '../../base/types/type-names';
import { childTypes, isNested } from '../../base/types/type-traits';
import type { Row, Value } from '../../base/types/value';
import { csvRecordParser } from '../../formats/csv/convert';
import { csvGenerator } from '../../formats/csv/generate';
import { CsvInference } from '../../formats/csv/infer';
import type { CsvOptions } from '../../formats/csv/options';
import { csvOptions } from '../../formats/csv/options';
import { CsvTokenizer } from '../../formats/csv/tokenize';
import { refuseTypes } from '../../formats/format-options';
import { malformedRecord } from '../../formats/text-files/parse-mode';
import { defineFunction } from '../../plan/function-definition';
import { literal } from '../../plan/literal';
import { any, preferConstant } from '../../plan/parameters';
import { requireValue } from '../aggregate/checks';
import { invalidArgument, unexpectedInput } from '../argument-checks';
import { checkedOptions, optionsIn, refuseDropping, schemaType, showingOnly } from './format-arguments';
import { options, schema, text } from './parameters';

const hasNoCellForm = (type: DataType): boolean => isNested(type) || type.kind === 'binary';

const isNoRecord = (line: string, { comment }: CsvOptions): boolean =>
  line === '' || (comment !== '' && line.startsWith(comment));

function lineParser({ fields }: StructType, options: CsvOptions): (line: string) => Value {
  const tokenizer = new CsvTokenizer(options);
  const parse = csvRecordParser(fields, [...fields.keys()], options);
  return (line) => {
    if (!isNoRecord(line, options)) return parse(tokenizer.line(line), line) ?? null;
    if (options.mode === 'FAILFAST') throw malformedRecord(line, 'it has no cells');
    return fields.map(() => null);
  };
}

export const fromCsv = defineFunction({
  name: 'from_csv',
  doc: 'Reads one CSV record as a struct, with the options of the CSV source. What does not fit the schema is NULL, or an error in the mode FAILFAST.',
  examples: [["from_csv('lime;3', 'kind STRING, jars INT', map('sep', ';'))", '{"kind":"lime","jars":3}']],
  parameters: { csv: text, schema, options },
  display: ({ csv }, name) => showingOnly(csv, name),
  returns({ schema, options }, call) {
    const type = schemaType(schema, call);
    if (type.kind !== 'struct') throw new SqlError('INVALID_SCHEMA.NON_STRUCT_TYPE', { type: sqlTypeName(type) });
    refuseDropping(csvOptions(checkedOptions(options), call.settings, 'read'), call);
    refuseTypes('CSV', type.fields, (part) => hasNoCellForm(part) || part.kind === 'void');
    return type;
  },
  duckdb({ csv, options }, call) {
    const given = csvOptions(optionsIn(options?.constant), call.settings, 'read');
    const parse = lineParser(call.type as StructType, { ...given, datetimes: given.datetimes.forgivingPatterns() });
    return call.javascript([csv], call.type, parse);
  },
});

export const toCsv = defineFunction({
  name: 'to_csv',
  doc: "Writes a struct as one CSV record, with the options of the CSV source. Nested and BINARY fields, for which Spark prints Java's objects, are refused.",
  examples: [["to_csv(struct('lime, raw', NULL, 3))", '"lime, raw",,3']],
  parameters: { value: any, options },
  display: ({ value }, name) => showingOnly(value, name),
  returns({ value, options }, call) {
    checkedOptions(options);
    if (value.type.kind === 'struct') refuseTypes('CSV', value.type.fields, hasNoCellForm);
    else if (value.type.kind !== 'void') throw unexpectedInput(value, 1, 'STRUCT', call);
    return STRING;
  },
  duckdb({ value, options }, call) {
    const write = csvGenerator(
      childTypes(value.type),
      csvOptions(optionsIn(options?.constant), call.settings, 'to_csv'),
    );
    // Spark's writer skips a record with nothing in it.
    return call.javascript([value], STRING, (row) => write(row as Row) || null);
  },
});

export const schemaOfCsv = defineFunction({
  name: 'schema_of_csv',
  doc: 'The type that the CSV source would infer for a constant record, in the form that `from_csv` takes.',
  examples: [["schema_of_csv('lime,2.5')", 'STRUCT<_c0: STRING, _c1: DOUBLE>']],
  parameters: { csv: preferConstant(text), options },
  display: ({ csv }, name) => showingOnly(csv, name),
  rewrite({ csv, options }, call) {
    const given = csvOptions(checkedOptions(options), call.settings, 'read');
    const line = requireValue(csv, 'csv', call) as string;
    if (isNoRecord(line, given)) throw invalidArgument(call.name, 'the record has no cells');
    const cells = new CsvTokenizer(given).line(line);
    const inference = new CsvInference(cells.length, given);
    inference.add(cells);
    const fields = inference.types().map((type, position) => ({ name: `_c${position}`, type }));
    return literal(sqlTypeName(structOf(fields)), STRING);
  },
});
