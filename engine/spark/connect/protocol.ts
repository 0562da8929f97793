import { parse } from 'protobufjs';

/** The part of Spark Connect's protocol that Skep speaks. The numbers are those of Spark 3.5; the names are free. */
const SCHEMA = `
syntax = "proto3";

message Empty {}
message User { string id = 1; string name = 2; }

message ExecuteRequest { string session = 1; User user = 2; Plan plan = 3; string client = 4; string operation = 6; }
message ExecuteResponse {
  message Batch { bytes data = 2; }
  Batch batch = 2;
  Type schema = 7;
}

message AnalyzeRequest {
  message OfPlan { Plan plan = 1; int32 mode = 2; }
  string session = 1; User user = 2; string client = 3;
  OfPlan schema = 4; OfPlan explain = 5; OfPlan inputFiles = 9;
}
message AnalyzeResponse {
  message Schema { Type type = 1; }
  message Explain { string text = 1; }
  message Files { repeated string uris = 1; }
  Schema schema = 2; Explain explain = 3; Files inputFiles = 7;
}

message Pair { string key = 1; optional string value = 2; }
message ConfigRequest {
  message Pairs { repeated Pair pairs = 1; }
  message Keys { repeated string keys = 1; }
  message Operation { Pairs set = 1; Keys get = 4; Keys unset = 6; }
  string session = 1; User user = 2; Operation operation = 3; string client = 4;
}
message ConfigResponse { repeated Pair pairs = 2; }

message InterruptRequest { string session = 1; User user = 2; string client = 3; int32 by = 4; string operation = 6; }
message InterruptResponse { repeated string operations = 2; }

message ArtifactRequest {
  message Chunk { bytes data = 1; int64 crc = 2; }
  message Begin { string name = 1; int64 bytes = 2; int64 chunks = 3; Chunk first = 4; }
  message Whole { string name = 1; Chunk content = 2; }
  message Batch { repeated Whole artifacts = 1; }
  string session = 1; User user = 2; Batch batch = 3; Begin begin = 4; Chunk chunk = 5; string client = 6;
}
message ArtifactResponse {
  message Summary { bool isIntact = 2; }
  repeated Summary artifacts = 1;
}

message Plan { Relation root = 1; Command command = 2; }
message Sql { string text = 1; }
message Command {
  message CreateView { Relation input = 1; string name = 2; bool replace = 4; }
  CreateView createView = 3;
  Sql sql = 5;
}
message Relation {
  message Source { string format = 1; string schema = 2; map<string, string> options = 3; repeated string paths = 4; }
  message Read { Source source = 2; }
  message Project { Relation input = 1; repeated Expression expressions = 3; }
  message SetOperation { Relation left = 1; Relation right = 2; int32 operator = 3; bool all = 4; }
  message Rename { Relation input = 1; repeated string names = 2; }
  Read read = 2; Project project = 3; SetOperation setOperation = 6; Sql sql = 10; Rename rename = 18;
}
message Expression {
  message Alias { Expression input = 1; repeated string names = 2; string metadata = 3; }
  Sql sql = 4;
  Alias alias = 6;
}

message Type {
  message Decimal { int32 scale = 1; int32 precision = 2; }
  message Interval { optional int32 start = 1; optional int32 end = 2; }
  message Array { Type element = 1; }
  message Field { string name = 1; Type type = 2; string metadata = 4; }
  message Struct { repeated Field fields = 1; }
  message Map { Type key = 1; Type value = 2; }
  message UserDefined { Type stored = 5; }
  oneof kind {
    Empty void = 1; Empty binary = 2; Empty boolean = 3; Empty tinyint = 4; Empty smallint = 5; Empty int = 6;
    Empty bigint = 7; Empty float = 8; Empty double = 9; Decimal decimal = 10; Empty string = 11; Empty char = 12;
    Empty varchar = 13; Empty date = 14; Empty timestamp = 15; Empty timestamp_ntz = 16; Empty calendar_interval = 17;
    Interval year_month_interval = 18; Interval day_time_interval = 19;
    Array array = 20; Struct struct = 21; Map map = 22; UserDefined userDefined = 23;
  }
}`;

const { root } = parse(SCHEMA, { keepCase: true });

function method(name: string, messages: string): Method {
  const [request, response] = [root.lookupType(`${messages}Request`), root.lookupType(`${messages}Response`)];
  return {
    path: `/spark.connect.SparkConnectService/${name}`,
    requestStream: name === 'AddArtifacts',
    responseStream: name === 'ExecutePlan',
    requestSerialize: (message) => Buffer.from(request.encode(message).finish()),
    requestDeserialize: (bytes) => request.decode(bytes),
    responseSerialize: (message) => Buffer.from(response.encode(message).finish()),
    responseDeserialize: (bytes) => response.decode(bytes),
  };
}

/** As gRPC describes one. */
export interface Method {
  readonly path: string;
  readonly requestStream: boolean;
  readonly responseStream: boolean;
  readonly requestSerialize: (message: object) => Buffer;
  readonly requestDeserialize: (bytes: Buffer) => object;
  readonly responseSerialize: (message: object) => Buffer;
  readonly responseDeserialize: (bytes: Buffer) => object;
}

export const METHODS = {
  execute: method('ExecutePlan', 'Execute'),
  analyze: method('AnalyzePlan', 'Analyze'),
  config: method('Config', 'Config'),
  interrupt: method('Interrupt', 'Interrupt'),
  addArtifacts: method('AddArtifacts', 'Artifact'),
};

export const INTERRUPT_BY_OPERATION = 3;
export const UNION = 2;
export const EXPLAIN_MODES = { simple: 1, extended: 2, codegen: 3, cost: 4, formatted: 5 };
