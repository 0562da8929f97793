import { SqlError } from '../errors/sql-error';
import { ignoreCorruptFiles, ignoreMissingFiles } from '../settings/definitions/storage';
import type { Settings } from '../settings/settings';
import type { FormatOptions } from './format';
import { OptionReader } from './format-options';

/** Spark keeps whatever rows it had read of a bad file, which no other reader can match. An option beats its setting. */
export function refuseSkippingFiles(options: FormatOptions, settings: Settings): void {
  const reader = new OptionReader(options);
  for (const [option, setting] of Object.entries({ ignoreCorruptFiles, ignoreMissingFiles })) {
    if (!reader.flag(option, settings.get(setting))) continue;
    const name = reader.text(option) === undefined ? setting.key : `the option ${option}`;
    throw new SqlError('UNSUPPORTED_FEATURE.SKIPPING_FILES', { name });
  }
}
