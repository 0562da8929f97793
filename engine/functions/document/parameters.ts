import { any, optional, preferConstant, strict, string } from '../../plan/parameters';

/** Spark does not implicitly cast other types to a document's text. */
export const text = strict(string);
export const schema = preferConstant(any);
export const options = optional(preferConstant(any));
