// Compares Skep's answers with its peers'. Order is not compared, because TPC's sort keys have ties.

/** Spark's decimals must be met digit for digit. The others average in doubles, or round elsewhere. */
const TOLERANCES = {
  spark: { relative: 1e-9, absolute: 0, exactText: true },
  other: { relative: 1e-6, absolute: 2e-6 },
};

const isNumeric = (cell) =>
  typeof cell === 'number' || (typeof cell === 'string' && /^-?\d[\d.]*(e[-+]?\d+)?$/i.test(cell));

function sameCell(ours, theirs, { relative, absolute, exactText }) {
  if (ours === theirs) return true;
  if (!isNumeric(ours) || !isNumeric(theirs) || (exactText && typeof ours === 'string')) return false;
  return Math.abs(ours - theirs) <= Math.max(absolute, relative * Math.abs(ours));
}

/** What differs first, if anything does. */
function difference(ours, theirs, tolerance) {
  if (ours.length !== theirs.length) return `${ours.length} rows against ${theirs.length}`;
  const unmatched = new Set(theirs);
  for (const row of ours) {
    const isSame = (other) =>
      other.length === row.length && row.every((cell, position) => sameCell(cell, other[position], tolerance));
    if (!takeFirst(unmatched, isSame)) return `only Skep has ${JSON.stringify(row)}`;
  }
  return undefined;
}

function takeFirst(rows, test) {
  for (const row of rows) if (test(row)) return rows.delete(row);
  return false;
}

/** For each of a peer's results with answers: how many were compared with Skep's, and those that differ. */
export function checkAnswers(results) {
  return results.all.flatMap(({ engine, part, answers }) => {
    const ours = results.of('skep', part)?.answers;
    if (engine === 'skep' || !answers || !ours) return [];
    const differences = Object.entries(answers).flatMap(([query, rows]) => {
      const found = difference(ours[query], rows, TOLERANCES[engine] ?? TOLERANCES.other);
      return found ? { query, found } : [];
    });
    return { engine, part, compared: Object.keys(answers).length, differences };
  });
}
