import * as duckdb from '@duckdb/node-bindings';
import { checkVectorSize, heapBytesOf, reserveForCall, reserveForVector } from '../base/heap-budget';
import type { DataType, TypeKind } from '../base/types/data-type';
import type { Value } from '../base/types/value';
import { asPhysical, physicalType } from './physical-type';
import type { Operand } from './sql';
import { Sql, sql, word } from './sql';
import { logicalTypeOf } from './vectors/logical-type';
import { dataOf } from './vectors/raw-vector';
import { readValues } from './vectors/read-values';
import { writeValues } from './vectors/write-values';

/** Fills a vector straight from the vectors of the operands that are not constant. */
export type VectorKernel = (inputs: readonly duckdb.Vector[], count: number, output: duckdb.Vector) => void;

/** JavaScript that computes a value for each row of a query. */
export interface Kernel {
  readonly operands: readonly Operand[];
  readonly type: DataType;
  readonly compute: (...values: Value[]) => Value;
  /** Runs in place of `compute`. */
  readonly wholeVector?: VectorKernel;
  /** Called once `compute` has seen the last row of a vector. */
  readonly afterVector?: () => void;
  /** Otherwise a NULL operand gives NULL without a call. */
  readonly seesNulls: boolean;
  readonly volatile: boolean;
  /** Turns what `compute` threw into the message that fails the query. */
  readonly report: (error: unknown) => string;
}

/**
 * DuckDB's functions are global and cannot be dropped, so there is just one for each type of result. Its first
 * argument says which kernel to run, and kernels come and go with their statements.
 */
export class Kernels {
  readonly #kernels = new Map<number, Kernel>();
  readonly #functions = new Map<string, Sql>();
  #lastId = 0;

  constructor(private readonly registrar: duckdb.Connection) {}

  /** The SQL that calls the kernel, and a function that forgets it. */
  add(kernel: Kernel): { call: Sql; remove: () => void } {
    const id = ++this.#lastId;
    this.#kernels.set(id, kernel);
    const passed = kernel.operands.filter(isPassed).map((operand) => {
      // Vectors are read as raw memory, so their types must be exact. A decimal vector reports its own width.
      return operand.type.kind === 'decimal' ? operand : asPhysical(operand, operand.type);
    });
    const call = sql`${this.#functionFor(kernel)}(${[sql`CAST(${id} AS DOUBLE)`, ...passed]})`;
    return { call: new Sql([call], true, kernel.volatile), remove: () => void this.#kernels.delete(id) };
  }

  #functionFor({ type, volatile }: Kernel): Sql {
    const key = `${volatile} ${physicalType(type).toString()}`;
    const known = this.#functions.get(key);
    if (known) return known;

    const name = `skep_kernel_${this.#functions.size}`;
    const definition = duckdb.create_scalar_function();
    duckdb.scalar_function_set_name(definition, name);
    duckdb.scalar_function_set_varargs(definition, duckdb.create_logical_type(duckdb.Type.ANY));
    duckdb.scalar_function_set_return_type(definition, logicalTypeOf(type));
    duckdb.scalar_function_set_special_handling(definition);
    if (volatile) duckdb.scalar_function_set_volatile(definition);
    duckdb.scalar_function_set_function(definition, (info, input, output) => this.#dispatch(info, input, output));
    duckdb.register_scalar_function(this.registrar, definition);
    duckdb.destroy_scalar_function_sync(definition);
    this.#functions.set(key, word(name));
    return word(name);
  }

  #dispatch(info: duckdb.ScalarFunctionInfo, input: duckdb.DataChunk, output: duckdb.Vector): void {
    const count = duckdb.data_chunk_get_size(input);
    if (count === 0) return;
    const [id] = new Float64Array(dataOf(duckdb.data_chunk_get_vector(input, 0), 8));
    const kernel = this.#kernels.get(id);
    if (!kernel) return duckdb.scalar_function_set_error(info, 'The statement of this kernel has ended');
    try {
      const inputs = argumentsOf(kernel, input);
      if (kernel.wholeVector) kernel.wholeVector(inputs, count, output);
      else writeValues(output, run(kernel, inputs, count), kernel.type);
    } catch (error) {
      duckdb.scalar_function_set_error(info, kernel.report(error));
    }
  }
}

const UNBOUNDED_TYPES = new Set<TypeKind>(['string', 'binary', 'array', 'map', 'struct']);

/** Constant operands stay in JavaScript, and are not passed through DuckDB. */
const isPassed = (operand: Operand): boolean => operand.constant === undefined;

function argumentsOf({ operands }: Kernel, input: duckdb.DataChunk): duckdb.Vector[] {
  return operands.filter(isPassed).map((_, index) => duckdb.data_chunk_get_vector(input, index + 1));
}

function run(kernel: Kernel, inputs: readonly duckdb.Vector[], count: number): Value[] {
  const { operands, compute, seesNulls } = kernel;
  const values = operands.map((operand) => operand.constant ?? null);
  const positions = operands.flatMap((operand, position) => (isPassed(operand) ? [position] : []));
  const columns = positions.map((position, index) => readValues(inputs[index], count, operands[position].type));
  const results = new Array<Value>(count);
  const mayBeLarge = operands.some(({ type }) => UNBOUNDED_TYPES.has(type.kind));
  let bytes = 0;
  for (let row = 0; row < count; row++) {
    let skip = false;
    for (let index = 0; index < columns.length; index++) {
      const value = columns[index][row];
      values[positions[index]] = value;
      if (value === null) skip = !seesNulls;
    }
    if (mayBeLarge && !skip) reserveForCall(values);
    results[row] = skip ? null : compute(...values);
    checkVectorSize((bytes += heapBytesOf(results[row])));
  }
  // Writing the results copies them, which takes heap too.
  reserveForVector(bytes);
  kernel.afterVector?.();
  return results;
}
