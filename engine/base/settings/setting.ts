/** How a setting's text becomes a value. */
export interface SettingType<T> {
  /** Completes the sentence "The value must be …". */
  readonly expected: string;
  /** Gives `undefined` for text that is not valid. */
  readonly parse: (text: string) => T | undefined;
}

export interface Setting<T> {
  readonly key: string;
  /** Other keys that read and write the same setting. */
  readonly aliases?: readonly string[];
  readonly type: SettingType<T>;
  /** As a user would write it. */
  readonly default: string;
  readonly doc: string;
  /** A server setting is fixed at start-up; a session may change any other. */
  readonly server?: boolean;
  /** Only tunes Spark's own execution, so the embedded engine accepts it and does nothing with it. */
  readonly sparkOnly?: boolean;
  /** Does not affect a view's query, although Spark stores it with the view. */
  readonly outsideViews?: boolean;
}

export const defineSetting = <T>(setting: Setting<T>): Setting<T> => setting;

export const serverSetting = <T>(setting: Setting<T>): Setting<T> => ({ ...setting, server: true });

export const textSetting: SettingType<string> = { expected: 'text', parse: (text) => text };

export const booleanSetting: SettingType<boolean> = {
  expected: 'true or false',
  parse: (text) => (/^\s*(true|false)\s*$/i.test(text) ? /true/i.test(text) : undefined),
};

export function integerSetting(min = -(2 ** 31), max = 2 ** 31 - 1): SettingType<number> {
  return {
    expected: `a whole number from ${min} to ${max}`,
    parse: (text) => (/^\s*[+-]?\d+\s*$/.test(text) && +text >= min && +text <= max ? +text : undefined),
  };
}

/** One of a few words, in any case. */
export function choiceSetting<const Choice extends string>(...choices: Choice[]): SettingType<Choice> {
  return {
    expected: `one of ${choices.join(', ')}`,
    parse: (text) => choices.find((choice) => choice.toLowerCase() === text.trim().toLowerCase()),
  };
}

export const byteSizeSetting: SettingType<number> = {
  expected: 'a size such as 512m or 2g',
  parse(text) {
    const [, amount, unit] = /^\s*(-?\d+)\s*([kmgtp]?)b?\s*$/i.exec(text) ?? [];
    return amount === undefined ? undefined : +amount * 1024 ** ' kmgtp'.indexOf(unit.toLowerCase() || ' ');
  },
};
