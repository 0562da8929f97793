// One export of each kind that SQL can load. examples/user-code.sql uses them all.

/** A scalar function. */
export const initials = {
  parameterTypes: ['string'],
  returnType: 'string',
  evaluate: (name) => name?.replace(/(\S)\S*\s*/gu, '$1.'),
};

/** An aggregate function. */
export const geometricMean = {
  parameterTypes: ['double'],
  returnType: 'double',
  initial: () => ({ logs: 0, count: 0 }),
  update: (state, value) => (value === null ? state : { logs: state.logs + Math.log2(value), count: state.count + 1 }),
  finish: ({ logs, count }) => (count === 0 ? null : 2 ** (logs / count)),
};

/** A table function. */
export const words = {
  parameterTypes: ['string'],
  schema: 'word string, start int',
  *generate(text) {
    for (const match of text?.matchAll(/\p{L}+/gu) ?? []) yield { word: match[0], start: match.index + 1 };
  },
};

/** A SerDe for lines such as `hive=north&note=calm`, whose columns are strings. */
export const queryString = {
  deserialize: (line) => Object.fromEntries(new URLSearchParams(line)),
  serialize: (row) => String(new URLSearchParams(Object.entries(row.toObject()).filter(([, value]) => value !== null))),
};

/** A data source: the days of the year in the option `year`. */
export const calendar = {
  schema: 'day date, weekend boolean',
  *read({ year }) {
    const day = new Date(`${year}-01-01`);
    for (; day.getUTCFullYear() === Number(year); day.setUTCDate(day.getUTCDate() + 1)) {
      yield { day, weekend: day.getUTCDay() % 6 === 0 };
    }
  },
};
