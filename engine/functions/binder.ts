import { SqlError } from '../base/errors/sql-error';
import { ansiEnabled } from '../base/settings/definitions/language';
import { canCast } from '../base/types/casts/castability';
import type { DataType } from '../base/types/data-type';
import type { EvaluationMode } from '../base/types/evaluation-mode';
import { sqlTypeName } from '../base/types/type-names';
import { isNested, isNumeric, sameType, withoutLengthLimits } from '../base/types/type-traits';
import type { Binder } from '../plan/call-context';
import { coercionFor } from '../plan/coercion';
import type { Cast, Expression } from '../plan/expression';
import { foldCasts } from '../plan/fold-casts';
import type { DataStatement } from '../plan/statement';
import { bindCall } from './bind-call';
import { builtInFunctions } from './registry';

export function createBinder(statement: DataStatement): Binder {
  const { settings } = statement;
  const ansi = settings.get(ansiEnabled);
  const binder: Binder = {
    statement,
    settings,
    coercion: coercionFor(ansi),
    mode: ansi ? 'ansi' : 'legacy',

    call(target, args, mode = binder.mode) {
      const definition = typeof target === 'string' ? builtInFunctions.get(target) : target;
      if (!definition) throw new Error(`No built-in function is called ${String(target)}`);
      return bindCall(definition, typeof target === 'string' ? target : definition.name, args, { ...binder, mode });
    },

    cast(input, type, mode = binder.mode) {
      if (sameType(input.type, type)) return input;
      const cast: Cast = {
        kind: 'cast',
        input,
        type: withoutLengthLimits(type),
        mode,
        settings,
        text: input.text,
        span: input.span,
      };
      return input.kind === 'literal' ? foldCasts(cast) : cast;
    },

    explicitCast: (input, type) => explicitCast(input, type, binder.mode, binder),
  };
  return binder;
}

/** A cast that the user wrote. It stays a node even on a literal, since `1` and `CAST(1 AS INT)` coerce differently. */
export function explicitCast(input: Expression, target: DataType, mode: EvaluationMode, binder: Binder): Cast {
  const type = withoutLengthLimits(target);
  const text = `${mode === 'try' ? 'TRY_CAST' : 'CAST'}(${input.text} AS ${sqlTypeName(type)})`;
  if (!canCast(input.type, type, mode)) {
    const details = { call: text, from: sqlTypeName(input.type), to: sqlTypeName(type) };
    const helper = mode === 'legacy' ? undefined : conversionFunction(input.type, type);
    if (helper) throw new SqlError('DATATYPE_MISMATCH.CAST_WITH_FUNC_SUGGESTION', { ...details, helper });
    if (mode === 'ansi' && canCast(input.type, type, 'legacy')) {
      throw new SqlError('DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION', details);
    }
    throw new SqlError('DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION', details);
  }
  // Spark leaves a cast to a nested type out of a column's name.
  return { kind: 'cast', input, type, mode, settings: binder.settings, text: isNested(type) ? input.text : text };
}

function conversionFunction(from: DataType, to: DataType): string | undefined {
  if (isNumeric(from) && to.kind === 'date') return 'date_from_unix_date';
  return from.kind === 'date' && isNumeric(to) ? 'unix_date' : undefined;
}
