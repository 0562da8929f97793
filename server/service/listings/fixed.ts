import { INT, STRING } from '../../../engine/base/types/data-type';
import { layOut } from './layout';

/** Spark lists no catalog, and tools that see one put its name before every table's. */
export const CATALOGS = layOut({ TABLE_CAT: STRING }, []);

export const TABLE_TYPES = layOut({ TABLE_TYPE: STRING }, [{ TABLE_TYPE: 'TABLE' }, { TABLE_TYPE: 'VIEW' }]);

// Tables have no keys. KEQ_SEQ is Hive's misspelling, which Hue looks up by name.
export const PRIMARY_KEYS = layOut(
  {
    TABLE_CAT: STRING,
    TABLE_SCHEM: STRING,
    TABLE_NAME: STRING,
    COLUMN_NAME: STRING,
    KEY_SEQ: INT,
    PK_NAME: STRING,
    KEQ_SEQ: INT,
  },
  [],
);

export const CROSS_REFERENCES = layOut(
  {
    PKTABLE_CAT: STRING,
    PKTABLE_SCHEM: STRING,
    PKTABLE_NAME: STRING,
    PKCOLUMN_NAME: STRING,
    FKTABLE_CAT: STRING,
    FKTABLE_SCHEM: STRING,
    FKTABLE_NAME: STRING,
    FKCOLUMN_NAME: STRING,
    KEY_SEQ: INT,
    UPDATE_RULE: INT,
    DELETE_RULE: INT,
    FK_NAME: STRING,
    PK_NAME: STRING,
    DEFERRABILITY: INT,
    KEQ_SEQ: INT,
  },
  [],
);
