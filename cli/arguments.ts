import { StartupError } from '../server/startup-error';

export interface Argument {
  readonly option: string;
  /** What follows the `=` of `--option=value`. */
  readonly attached?: string;
  /** The argument after this one, which is not taken. */
  readonly following?: string;
  /** Takes the option's value: the attached one, or else the next argument. */
  readonly value: () => string;
}

/** Spark's and Hive's programs take `-hiveconf` and values that begin with a dash, which `util.parseArgs` does not. */
export function* eachArgument(args: readonly string[]): Generator<Argument> {
  for (let index = 0; index < args.length; index++) {
    const [, option = args[index], attached] = /^(--[^=]+)=(.*)$/s.exec(args[index]) ?? [];
    const value = (): string => {
      const text = attached ?? args.at(++index);
      if (text === undefined) throw new StartupError(`${option} needs a value.`);
      return text;
    };
    yield { option, attached, following: args.at(index + 1), value };
  }
}
