import { defineSetting, textSetting } from '../setting';

export const sessionTimeZone = defineSetting({
  key: 'spark.sql.session.timeZone',
  type: textSetting,
  default: Intl.DateTimeFormat().resolvedOptions().timeZone,
  doc: "The zone in which TIMESTAMP values are read and shown. The machine's zone unless set.",
});
