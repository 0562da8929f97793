import type { Pairs } from './launch-options';

/** An option runs to the next space that is outside quotes. */
const OPTION = /(?:[^\s'"]|'[^']*'|"[^"]*")+/g;

export const ZONE_PROPERTY = 'user.timezone';

/** The `-Dname=value` options of a JVM that change what Spark does: its zone, and its own and Hive's settings. */
export function followedProperties(options: string): Pairs {
  return (options.match(OPTION) ?? []).flatMap((option) => {
    const [, name = '', value] = /^-D([^=]+)=(.*)$/s.exec(option.replace(/(['"])(.*?)\1/gs, '$2')) ?? [];
    return name === ZONE_PROPERTY || /^(spark|hive)\./.test(name) ? [[name, value] as const] : [];
  });
}
