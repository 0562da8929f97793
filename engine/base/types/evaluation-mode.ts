/** What overflow or bad input gives: Spark's old wrapped values and NULLs, an error, or always NULL. */
export type EvaluationMode = 'legacy' | 'ansi' | 'try';
