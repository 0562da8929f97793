import { durationSetting } from '../duration-setting';
import {
  booleanSetting,
  byteSizeSetting,
  choiceSetting,
  defineSetting,
  integerSetting,
  serverSetting,
  textSetting,
} from '../setting';

const port = integerSetting(0, 65535);

export const bindHost = serverSetting({
  key: 'hive.server2.thrift.bind.host',
  type: textSetting,
  default: 'localhost',
  doc: 'The address to listen on. 0.0.0.0 is every interface.',
});

export const thriftPort = serverSetting({
  key: 'hive.server2.thrift.port',
  type: port,
  default: '10000',
  doc: 'The port of the binary transport. 0 picks a free one.',
});

export const transportMode = serverSetting({
  key: 'hive.server2.transport.mode',
  type: choiceSetting('binary', 'http', 'all'),
  default: 'binary',
  doc: 'Thrift over plain sockets, over HTTP, or both at once on their two ports.',
});

export const httpPort = serverSetting({
  key: 'hive.server2.thrift.http.port',
  type: port,
  default: '10001',
  doc: 'The port of the HTTP transport. 0 picks a free one.',
});

export const httpPath = serverSetting({
  key: 'hive.server2.thrift.http.path',
  aliases: ['hive.server2.http.endpoint'],
  type: textSetting,
  default: 'cliservice',
  doc: 'The path of the HTTP transport. With a * at its end it covers every path that starts so.',
});

export const httpIdleTimeout = serverSetting({
  key: 'hive.server2.thrift.http.max.idle.time',
  type: durationSetting('ms'),
  default: '30m',
  doc: 'Closes an HTTP socket that has had no request for this long. Its sessions stay open.',
});

export const webEnabled = serverSetting({
  key: 'spark.ui.enabled',
  type: booleanSetting,
  default: 'true',
  doc: 'Serves the web page, /metrics and /healthz.',
});

export const webPort = serverSetting({
  key: 'spark.ui.port',
  type: port,
  default: '4040',
  doc: 'The port of the web page. Where it is taken, the next free one is used.',
});

export const applicationName = serverSetting({
  key: 'spark.app.name',
  type: textSetting,
  default: 'Skep',
  doc: 'What the web page calls this server.',
});

export const retainedStatements = serverSetting({
  key: 'spark.sql.thriftserver.ui.retainedStatements',
  type: integerSetting(0),
  default: '200',
  doc: 'How many ended statements the web page shows.',
});

export const auditEnabled = serverSetting({
  key: 'skep.audit.enabled',
  type: booleanSetting,
  default: 'true',
  doc: 'Writes a line of JSON for each statement to audit.log, in the log folder.',
});

export const auditMaxSize = serverSetting({
  key: 'skep.audit.maxSize',
  type: byteSizeSetting,
  default: '64m',
  doc: 'The size at which the audit log is rotated. Five older files are kept.',
});

export const schedulerPool = defineSetting({
  key: 'spark.sql.thriftserver.scheduler.pool',
  type: textSetting,
  default: 'default',
  doc: "The pool in which a session's statements run.",
});

export const poolsFile = serverSetting({
  key: 'spark.scheduler.allocation.file',
  type: textSetting,
  default: '',
  doc: 'The file that declares pools. Unless set it is fairscheduler.xml in the configuration folder, if that exists.',
});

export const maxRunningStatements = serverSetting({
  key: 'skep.scheduler.maxRunningStatements',
  type: integerSetting(1),
  default: '24',
  doc: 'How many statements may compute at once. Later ones wait.',
});

export const maxConnections = serverSetting({
  key: 'skep.server.maxConnections',
  type: integerSetting(0),
  default: '4000',
  doc: 'The most sockets that may be open on one port; 0 is no limit.',
});

export const maxMessageSize = serverSetting({
  key: 'hive.server2.thrift.max.message.size',
  type: byteSizeSetting,
  default: '100m',
  doc: 'The largest request that a client may send.',
});

export const loginTimeout = serverSetting({
  key: 'hive.server2.thrift.login.timeout',
  type: durationSetting('s'),
  default: '20s',
  doc: 'How long a client has to finish signing in.',
});

export const longPollingTimeout = defineSetting({
  key: 'hive.server2.long.polling.timeout',
  type: durationSetting('ms'),
  default: '5000ms',
  doc: 'How long a status request waits for its statement to end.',
});

export const defaultFetchSize = defineSetting({
  key: 'hive.server2.thrift.resultset.default.fetch.size',
  type: integerSetting(0),
  default: '1000',
  doc: 'The number of rows in a fetch that names none.',
});

export const queryTimeout = defineSetting({
  key: 'spark.sql.thriftServer.queryTimeout',
  type: durationSetting('s'),
  default: '0s',
  doc: 'Cancels a statement that runs for longer; 0 never does. A client may ask for less.',
});

export const rewindLimit = serverSetting({
  key: 'skep.server.result.rewindLimit',
  type: byteSizeSetting,
  default: '16g',
  doc: 'How much of one result is kept in a temporary file, for clients that scroll back. -1 keeps all of it.',
});

export const resultSpillLimit = serverSetting({
  key: 'skep.server.result.spillLimit',
  type: byteSizeSetting,
  default: '1g',
  doc: 'How much of a half-fetched result is computed to disk when too many are open. A longer one that nobody fetches from is then discarded.',
});

export const idleSessionTimeout = serverSetting({
  key: 'hive.server2.idle.session.timeout',
  type: durationSetting('ms'),
  default: '7d',
  doc: 'Closes a session that runs nothing and has had no request for this long; 0 never does.',
});

export const idleOperationTimeout = serverSetting({
  key: 'hive.server2.idle.operation.timeout',
  type: durationSetting('ms'),
  default: '2h',
  doc: 'Frees an ended statement, and its result, that has had no request for this long; 0 never does.',
});

export const sessionCheckInterval = serverSetting({
  key: 'hive.server2.session.check.interval',
  type: durationSetting('ms'),
  default: '2s',
  doc: 'How often idle and abandoned sessions and statements are looked for; 0 never looks.',
});

export const closeSessionOnDisconnect = serverSetting({
  key: 'hive.server2.close.session.on.disconnect',
  type: booleanSetting,
  default: 'false',
  doc: 'Closes a session as soon as its socket closes. Otherwise a client may carry on from another socket, as Hue does.',
});

export const abandonedStatementTimeout = serverSetting({
  key: 'skep.server.disconnected.statementTimeout',
  type: durationSetting('s'),
  default: '10s',
  doc: 'Cancels the running statements of a session that has been without a socket for this long; 0 never does.',
});

export const abandonedSessionTimeout = serverSetting({
  key: 'skep.server.disconnected.sessionTimeout',
  type: durationSetting('s'),
  default: '10m',
  doc: 'Closes a session that has been without a socket for this long; 0 never does.',
});

export const singleSession = serverSetting({
  key: 'spark.sql.hive.thriftServer.singleSession',
  type: booleanSetting,
  default: 'false',
  doc: 'All clients share one set of temporary views, settings and variables, and one current database.',
});

export const maxSessions = serverSetting({
  key: 'skep.server.maxSessions',
  type: integerSetting(0),
  default: '10000',
  doc: 'The most sessions that may be open at once; 0 is no limit.',
});

export const maxSessionsPerUser = serverSetting({
  key: 'hive.server2.limit.connections.per.user',
  type: integerSetting(0),
  default: '0',
  doc: 'The most sessions that one user may have open; 0 is no limit.',
});
