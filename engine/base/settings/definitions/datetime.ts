import { findTimeZone } from '../../types/datetime/time-zone';
import { defaultZone } from '../default-zone';
import { choiceSetting, defineSetting } from '../setting';

export const sessionTimeZone = defineSetting({
  key: 'spark.sql.session.timeZone',
  type: {
    expected: 'a time zone such as Europe/Rome, UTC or +05:30',
    parse: (text) => (findTimeZone(text) ? text : undefined),
  },
  get default() {
    return defaultZone();
  },
  doc: "The zone in which TIMESTAMP values are read and shown. Unless set it is -Duser.timezone in the driver's Java options, or the machine's zone.",
});

export const timestampType = defineSetting({
  key: 'spark.sql.timestampType',
  type: choiceSetting('TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'),
  default: 'TIMESTAMP_LTZ',
  doc: 'The type that TIMESTAMP stands for in schemas, casts, literals and inferred columns.',
});

export const timeParserPolicy = defineSetting({
  key: 'spark.sql.legacy.timeParserPolicy',
  type: choiceSetting('EXCEPTION', 'CORRECTED', 'LEGACY'),
  default: 'EXCEPTION',
  doc: 'For date patterns and text that only Spark 2 accepted: fail, treat them as invalid, or do as Spark 2 did.',
});
