export const listOf = (count: number, item: (index: number) => string | number, separator = ', '): string =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

export const nestedIn = (depth: number, core: string, wrap: (inner: string) => string): string =>
  Array.from({ length: depth }).reduce<string>((inner) => wrap(inner), core);
