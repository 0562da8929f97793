import { any, optional, preferConstant, strict, string } from '../../plan/parameters';

/** Spark casts nothing to the text of a document. */
export const text = strict(string);
export const schema = preferConstant(any);
export const options = optional(preferConstant(any));
