/** Whether a split at this text could miss one of its occurrences. */
export function canOverlapItself(text: string): boolean {
  for (let length = 1; length < text.length; length++) if (text.endsWith(text.slice(0, length))) return true;
  return false;
}
