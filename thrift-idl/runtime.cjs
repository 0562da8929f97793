// The build puts this in the place of `thrift`, whose index also loads HTTP, WebSocket and promise libraries.
exports.Thrift = require('thrift/lib/nodejs/lib/thrift/thrift');
exports.TBinaryProtocol = require('thrift/lib/nodejs/lib/thrift/binary_protocol');
exports.TFramedTransport = require('thrift/lib/nodejs/lib/thrift/framed_transport');
// Only the client of a Hive metastore needs this, and it loads TLS.
exports.createConnection = (...args) => require('thrift/lib/nodejs/lib/thrift/connection').createConnection(...args);
exports.createClient = (...args) => require('thrift/lib/nodejs/lib/thrift/create_client')(...args);
