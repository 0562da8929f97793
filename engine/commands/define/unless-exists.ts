import { CatalogError } from '../../../metastore/catalog';

/** Waits for a creation. IF NOT EXISTS also covers an object that another statement made a moment ago. */
export async function unlessExists(ifNotExists: boolean, creation: Promise<void>): Promise<void> {
  try {
    await creation;
  } catch (error) {
    if (!(ifNotExists && error instanceof CatalogError && error.reason === 'exists')) throw error;
  }
}
