/** Spark reads and writes names in US English, unless a JSON or CSV option names another locale. */
export interface Names {
  readonly short: readonly string[];
  readonly full: readonly string[];
}

function abbreviated(names: string): Names {
  const full = names.split(' ');
  return { full, short: full.map((name) => name.slice(0, 3)) };
}

export const MONTHS = abbreviated(
  'January February March April May June July August September October November December',
);
export const WEEKDAYS = abbreviated('Monday Tuesday Wednesday Thursday Friday Saturday Sunday');
export const HALF_DAYS = abbreviated('AM PM');
export const ERAS: Names = { short: ['BC', 'AD'], full: ['Before Christ', 'Anno Domini'] };
export const QUARTERS: Names = {
  short: ['Q1', 'Q2', 'Q3', 'Q4'],
  full: ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'],
};

/** Four letters or more ask for full names. */
export const namesFor = (names: Names, width: number): readonly string[] => (width >= 4 ? names.full : names.short);
