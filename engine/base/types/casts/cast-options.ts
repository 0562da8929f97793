import { sessionTimeZone } from '../../settings/definitions/datetime';
import { bracketsForNested } from '../../settings/definitions/legacy';
import type { Settings } from '../../settings/settings';
import type { EvaluationMode } from '../evaluation-mode';
import type { CastOptions } from './cast-value';

export function castOptions(mode: EvaluationMode, settings: Settings): CastOptions {
  return { mode, timeZone: settings.get(sessionTimeZone), brackets: settings.get(bracketsForNested) };
}
