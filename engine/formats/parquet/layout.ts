/** The forms in which Hive and Spark store values, where they are not those that DuckDB writes. */
import { parquetLegacyFormat, parquetTimestampType } from '../../base/settings/definitions/formats';
import type { Settings } from '../../base/settings/settings';
import type { DataType, Field } from '../../base/types/data-type';
import { containsType } from '../../base/types/type-traits';
import type { FormatOptions } from '../format';
import { replaceWhole } from '../written-files';
import type { CompactEditor, ThriftStruct } from './compact-thrift';
import { structAt, structsAt } from './compact-thrift';
import type { Recoding } from './recode';
import { recodedPages, toBigEndian, toInt96 } from './recode';
import { rewriteParquet } from './rewrite';
import {
  BOUNDS,
  COLUMN,
  CONVERTED,
  ELEMENT,
  FILE,
  IS_ADJUSTED_TO_UTC,
  LOGICAL,
  PHYSICAL,
  REPETITION,
} from './thrift-ids';

export interface Layout {
  readonly instants: 'INT96' | 'TIMESTAMP_MICROS' | 'TIMESTAMP_MILLIS';
  /** Decimals are byte arrays, even those that fit an integer. */
  readonly hasByteDecimals: boolean;
  /** The levels within lists and maps have the names that they had before Parquet chose some. */
  readonly hasLegacyLevels: boolean;
}

/** Hive 2 reads timestamps only as INT96, and decimals only as bytes. */
export function layoutOf(options: FormatOptions, settings: Settings): Layout {
  const [isHive, isLegacy] = [options.has('serialization.lib'), settings.get(parquetLegacyFormat)];
  const isChosen = settings.text(parquetTimestampType.key) !== undefined;
  return {
    instants: isHive && !isChosen ? 'INT96' : settings.get(parquetTimestampType),
    hasByteDecimals: isHive || isLegacy,
    hasLegacyLevels: isLegacy,
  };
}

export function differsFromDuckDb(layout: Layout, fields: readonly Field[]): boolean {
  const differs = ({ kind }: DataType): boolean =>
    (kind === 'timestamp' && layout.instants !== 'TIMESTAMP_MICROS') ||
    (kind === 'decimal' && layout.hasByteDecimals) ||
    ((kind === 'array' || kind === 'map') && layout.hasLegacyLevels);
  return fields.some(({ type }) => containsType(type, differs));
}

interface Leaf {
  readonly element: ThriftStruct;
  readonly path: readonly Buffer[];
  readonly levelKinds: number;
}

interface NewForm {
  readonly type: number;
  readonly recode: Recoding;
}

/** Brings a file that DuckDB has just written into the layout. */
export async function applyLayout(path: string, layout: Layout, signal: AbortSignal): Promise<void> {
  await replaceWhole(path, (file, target) =>
    rewriteParquet(file, target, signal, (footer, metadata) => {
      const leaves = nameLevels(structsAt(metadata, FILE.schema), layout, footer);
      const forms = leaves.map(
        ({ element }) => instantForm(element, layout, footer) ?? decimalForm(element, layout, footer),
      );
      if (forms.some((form) => form?.type === PHYSICAL.int96)) {
        // Hive takes INT96 for a wall time, and not for an instant, unless the writer's name starts like this.
        footer.put(
          metadata,
          FILE.createdBy,
          Buffer.from(`parquet-mr-compatible ${String(metadata.get(FILE.createdBy))}`),
        );
      }
      return (column, leaf) => {
        if (layout.hasLegacyLevels) footer.put(column, COLUMN.path, leaves[leaf].path);
        const form = forms[leaf];
        if (!form) return undefined;
        footer.set(column, COLUMN.type, form.type);
        recodeBounds(structAt(column, COLUMN.statistics), form, footer);
        return recodedPages(column.get(COLUMN.codec) as number, leaves[leaf].levelKinds, form.recode);
      };
    }),
  );
}

/** Gives the levels of lists and maps the layout's names, and returns the columns that are not nested. */
function nameLevels(schema: readonly ThriftStruct[], { hasLegacyLevels }: Layout, footer: CompactEditor): Leaf[] {
  let next = 1;
  const childrenOf = ({ element: parent, path, levelKinds }: Leaf, newNames: readonly string[]): Leaf[] =>
    Array.from({ length: parent.get(ELEMENT.children) as number }, () => {
      const element = schema[next++];
      const name = newNames.length > 0 ? Buffer.from(newNames[0]) : (element.get(ELEMENT.name) as Buffer);
      if (newNames.length > 0) footer.put(element, ELEMENT.name, name);
      const repetition = element.get(ELEMENT.repetition);
      const ownKinds = repetition === REPETITION.repeated ? 2 : Number(repetition !== REPETITION.required);
      const child = { element, path: [...path, name], levelKinds: Math.max(levelKinds, ownKinds) };
      if (!element.get(ELEMENT.children)) return [child];
      const annotation = hasLegacyLevels ? element.get(ELEMENT.convertedType) : undefined;
      if (annotation === CONVERTED.map) footer.put(schema[next], ELEMENT.convertedType, CONVERTED.mapKeyValue);
      return childrenOf(child, annotation === CONVERTED.list ? ['bag', 'array'] : newNames.slice(1));
    }).flat();
  return childrenOf({ element: schema[0], path: [], levelKinds: 0 }, []);
}

function instantForm(element: ThriftStruct, { instants }: Layout, footer: CompactEditor): NewForm | undefined {
  const timestamp = structAt(structAt(element, ELEMENT.logicalType), LOGICAL.timestamp);
  if (!timestamp) return undefined;
  // DuckDB has no instant in milliseconds, so it was given a wall time in UTC.
  if (element.get(ELEMENT.convertedType) === CONVERTED.timestampMillis) footer.put(timestamp, IS_ADJUSTED_TO_UTC, true);
  if (instants !== 'INT96' || timestamp.get(IS_ADJUSTED_TO_UTC) !== true) return undefined;
  footer.set(element, ELEMENT.type, PHYSICAL.int96);
  footer.remove(element, ELEMENT.convertedType, ELEMENT.logicalType);
  return { type: PHYSICAL.int96, recode: toInt96 };
}

function decimalForm(element: ThriftStruct, { hasByteDecimals }: Layout, footer: CompactEditor): NewForm | undefined {
  if (!hasByteDecimals || element.get(ELEMENT.convertedType) !== CONVERTED.decimal) return undefined;
  const size = Math.ceil(((element.get(ELEMENT.precision) as number) * Math.log2(10) + 1) / 8);
  const [type, length] = [element.get(ELEMENT.type), element.get(ELEMENT.length) as number];
  if (type === PHYSICAL.fixedBytes && length === size) return undefined;
  footer.set(element, ELEMENT.type, PHYSICAL.fixedBytes);
  footer.put(element, ELEMENT.length, size);
  const recode =
    type === PHYSICAL.fixedBytes
      ? toBigEndian(length, 'BE', size)
      : toBigEndian(type === PHYSICAL.int32 ? 4 : 8, 'LE', size);
  return { type: PHYSICAL.fixedBytes, recode };
}

/** INT96 has no order, and the old fields are for values that compare as signed bytes. */
function recodeBounds(statistics: ThriftStruct | undefined, { type, recode }: NewForm, footer: CompactEditor): void {
  if (!statistics) return;
  footer.remove(statistics, ...Object.values(BOUNDS));
  for (const id of type === PHYSICAL.int96 ? [] : [BOUNDS.max, BOUNDS.min]) {
    if (statistics.has(id)) footer.put(statistics, id, recode(statistics.get(id) as Buffer));
  }
}
