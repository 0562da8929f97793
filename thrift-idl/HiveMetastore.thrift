// The part of the Hive metastore's protocol that Skep uses. Only the names of calls and the ids and types of fields
// travel. A record is altered by sending it back whole, so each lists every field that Hive 1.2 to 4.0 stores, used
// here or not. Those that a metastore sends only on request, or only for materialized views, are left out.

struct HiveColumn {
  1: optional string name
  2: optional string type
  3: optional string comment
}

struct HiveGrant {
  1: optional string privilege
  2: optional i32 createTime
  3: optional string grantor
  4: optional i32 grantorType
  5: optional bool grantOption
}

struct HivePrivileges {
  1: optional map<string, list<HiveGrant>> users
  2: optional map<string, list<HiveGrant>> groups
  3: optional map<string, list<HiveGrant>> roles
}

struct HiveDatabase {
  1: string name
  2: optional string description
  3: string locationUri
  4: optional map<string, string> parameters
  5: optional HivePrivileges privileges
  6: optional string ownerName
  7: optional i32 ownerType
  8: optional string catalogName
  9: optional i32 createTime
  10: optional string managedLocationUri
  11: optional i32 type
  12: optional string connectorName
  13: optional string remoteName
}

struct HiveSerde {
  1: optional string name
  2: optional string serializationLib
  3: optional map<string, string> parameters
  4: optional string description
  5: optional string serializerClass
  6: optional string deserializerClass
  7: optional i32 serdeType
}

struct HiveSortColumn {
  1: string name
  2: i32 order
}

struct HiveSkew {
  1: optional list<string> columns
  2: optional list<list<string>> values
  3: optional map<list<string>, string> locations
}

struct HiveStorage {
  1: optional list<HiveColumn> columns
  2: optional string location
  3: optional string inputFormat
  4: optional string outputFormat
  5: optional bool compressed
  6: optional i32 bucketCount
  7: optional HiveSerde serde
  8: optional list<string> bucketColumns
  9: optional list<HiveSortColumn> sortColumns
  10: optional map<string, string> parameters
  11: optional HiveSkew skew
  12: optional bool storedAsSubdirectories
}

struct HiveTable {
  1: string name
  2: string database
  3: optional string owner
  4: optional i32 createTime
  5: optional i32 lastAccessTime
  6: optional i32 retention
  7: optional HiveStorage storage
  8: optional list<HiveColumn> partitionKeys
  9: optional map<string, string> parameters
  10: optional string viewOriginalText
  11: optional string viewExpandedText
  12: optional string tableType
  13: optional HivePrivileges privileges
  14: optional bool temporary
  15: optional bool rewriteEnabled
  17: optional string catalogName
  18: optional i32 ownerType
  19: optional i64 writeId
  20: optional bool isStatsCompliant
  22: optional i8 accessType
  23: optional list<string> requiredReadCapabilities
  24: optional list<string> requiredWriteCapabilities
  25: optional i64 id
  28: optional i64 transactionId
}

struct HivePartition {
  1: list<string> values
  2: string database
  3: string table
  4: optional i32 createTime
  5: optional i32 lastAccessTime
  6: optional HiveStorage storage
  7: optional map<string, string> parameters
  8: optional HivePrivileges privileges
  9: optional string catalogName
  10: optional i64 writeId
  11: optional bool isStatsCompliant
}

struct HiveResource {
  1: i32 type
  2: string uri
}

struct HiveFunction {
  1: string name
  2: string database
  3: string className
  4: optional string ownerName
  5: optional i32 ownerType
  6: optional i32 createTime
  7: optional i32 functionType
  8: optional list<HiveResource> resources
  9: optional string catalogName
}

struct HiveContext {
  1: map<string, string> properties
}

struct HiveCapabilities {
  1: list<i32> values
}

struct TablesRequest {
  1: string database
  2: list<string> names
  3: optional HiveCapabilities capabilities
}

struct TablesReply {
  1: list<HiveTable> tables
}

struct TableRequest {
  1: string database
  2: string name
  3: optional HiveCapabilities capabilities
}

struct TableReply {
  1: HiveTable table
}

exception AlreadyExists {
  1: string message
}

exception NoSuchObject {
  1: string message
}

// Stands for each of Hive's other exceptions, which all have this shape.
exception Refusal {
  1: string message
}

service HiveMetastore {
  list<string> get_all_databases() throws (1: Refusal a)
  HiveDatabase get_database(1: string name) throws (1: NoSuchObject a, 2: Refusal b)
  void create_database(1: HiveDatabase database) throws (1: AlreadyExists a, 2: Refusal b, 3: Refusal c)
  void alter_database(1: string name, 2: HiveDatabase database) throws (1: Refusal a, 2: NoSuchObject b)
  void drop_database(1: string name, 2: bool deleteData, 3: bool cascade)
    throws (1: NoSuchObject a, 2: Refusal b, 3: Refusal c)

  list<string> get_all_tables(1: string database) throws (1: Refusal a)
  // Hive 2.3 added the next two calls, and 4.0.1 removed the two after them.
  TableReply get_table_req(1: TableRequest request) throws (1: Refusal a, 2: NoSuchObject b)
  TablesReply get_table_objects_by_name_req(1: TablesRequest request)
    throws (1: Refusal a, 2: Refusal b, 3: NoSuchObject c)
  HiveTable get_table(1: string database, 2: string name) throws (1: Refusal a, 2: NoSuchObject b)
  list<HiveTable> get_table_objects_by_name(1: string database, 2: list<string> names)
    throws (1: Refusal a, 2: Refusal b, 3: NoSuchObject c)
  void create_table(1: HiveTable table) throws (1: AlreadyExists a, 2: Refusal b, 3: Refusal c, 4: NoSuchObject d)
  void alter_table_with_environment_context(
    1: string database, 2: string name, 3: HiveTable table, 4: HiveContext context
  ) throws (1: Refusal a, 2: Refusal b)
  void drop_table(1: string database, 2: string name, 3: bool deleteData) throws (1: NoSuchObject a, 2: Refusal b)

  list<string> get_partition_names(1: string database, 2: string table, 3: i16 limit)
    throws (1: Refusal a, 2: Refusal b)
  list<string> get_partition_names_ps(1: string database, 2: string table, 3: list<string> values, 4: i16 limit)
    throws (1: Refusal a, 2: NoSuchObject b)
  list<HivePartition> get_partitions_by_names(1: string database, 2: string table, 3: list<string> names)
    throws (1: Refusal a, 2: NoSuchObject b, 3: Refusal c)
  list<HivePartition> get_partitions_by_filter(1: string database, 2: string table, 3: string filter, 4: i16 limit)
    throws (1: Refusal a, 2: NoSuchObject b)
  i32 add_partitions(1: list<HivePartition> partitions) throws (1: Refusal a, 2: AlreadyExists b, 3: Refusal c)
  void alter_partitions(1: string database, 2: string table, 3: list<HivePartition> partitions)
    throws (1: Refusal a, 2: Refusal b)
  bool drop_partition(1: string database, 2: string table, 3: list<string> values, 4: bool deleteData)
    throws (1: NoSuchObject a, 2: Refusal b)

  list<string> get_functions(1: string database, 2: string pattern) throws (1: Refusal a)
  HiveFunction get_function(1: string database, 2: string name) throws (1: Refusal a, 2: NoSuchObject b)
  void create_function(1: HiveFunction record) throws (1: AlreadyExists a, 2: Refusal b, 3: Refusal c, 4: NoSuchObject d)
  void drop_function(1: string database, 2: string name) throws (1: NoSuchObject a, 2: Refusal b)
}
