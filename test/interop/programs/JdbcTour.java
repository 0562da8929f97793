import java.math.BigDecimal;
import java.sql.*;
import java.util.*;

/** Uses a Hive JDBC driver as applications do, and prints a "name=result" line for each step. */
public class JdbcTour {
  public static void main(String[] args) throws Exception {
    String endless = args[1];
    Class.forName("org.apache.hive.jdbc.HiveDriver");
    try (Connection connection = DriverManager.getConnection(args[0], "tester", "x");
        Statement statement = connection.createStatement()) {
      print("connection", connection.isValid(5) + " " + connection.getSchema());
      statement.execute("CREATE OR REPLACE TEMPORARY VIEW numbers AS SELECT int(id) AS n FROM range(5)");
      prepared(connection);
      metadata(connection.getMetaData());

      try (Statement scrolling = connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)) {
        scrolling.setFetchSize(2);
        ResultSet rows = scrolling.executeQuery("SELECT n FROM numbers ORDER BY n");
        String first = column(rows, "n");
        rows.beforeFirst();
        print("scrolling", first + column(rows, "n"));
      }

      print("error", failure(statement, "SELECT * FROM nowhere").getSQLState());
      Timer timer = new Timer(true);
      timer.schedule(new TimerTask() {
        public void run() {
          try {
            statement.cancel();
          } catch (SQLException error) {
            error.printStackTrace();
          }
        }
      }, 700);
      print("cancel", failure(statement, endless).getSQLState());
      statement.setQueryTimeout(1);
      print("timeout", failure(statement, endless).getClass().getSimpleName());
    }
  }

  static void prepared(Connection connection) throws SQLException {
    String sql = "SELECT ? AS s, ? + 1 AS l, CAST(? AS DECIMAL(5,2)) AS d, CAST(? AS TIMESTAMP) AS t,"
        + " DATE '2030-01-02' AS day, array(1, 2) AS a, X'6869' AS b, NULL AS z";
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setString(1, "it's");
      statement.setLong(2, 9007199254740992L);
      statement.setObject(3, new BigDecimal("1.5"));
      statement.setString(4, "2030-01-02 03:04:05.6");
      ResultSet rows = statement.executeQuery();
      rows.next();
      List<String> cells = new ArrayList<>();
      for (int index = 1; index <= rows.getMetaData().getColumnCount(); index++) {
        cells.add(rows.getMetaData().getColumnTypeName(index) + " " + rows.getString(index));
      }
      print("prepared", cells);
    }
  }

  static void metadata(DatabaseMetaData database) throws SQLException {
    print("product", database.getDatabaseProductName() + " " + database.getDatabaseMajorVersion());
    print("catalogs", column(database.getCatalogs(), "TABLE_CAT"));
    print("schemas", column(database.getSchemas(), "TABLE_SCHEM"));
    print("tableTypes", column(database.getTableTypes(), "TABLE_TYPE"));
    print("tables", column(database.getTables(null, "default", "%", new String[] {"TABLE"}), "TABLE_NAME"));
    print("columns", column(database.getColumns(null, null, "hives", null), "TYPE_NAME"));
    print("functions", column(database.getFunctions(null, "default", "upper"), "FUNCTION_NAME"));
    print("types", column(database.getTypeInfo(), "TYPE_NAME").contains("DECIMAL"));
    print("keys", column(database.getPrimaryKeys(null, "default", "hives"), "KEY_SEQ")
        + column(database.getCrossReference(null, "default", "hives", null, "default", "hives"), "KEY_SEQ"));
  }

  static SQLException failure(Statement statement, String sql) {
    try {
      statement.executeQuery(sql);
    } catch (SQLException error) {
      return error;
    }
    throw new IllegalStateException("It did not fail: " + sql);
  }

  static String column(ResultSet rows, String name) throws SQLException {
    List<String> values = new ArrayList<>();
    while (rows.next()) values.add(rows.getString(name));
    return values.toString();
  }

  static void print(String name, Object result) {
    System.out.println("tour " + name + "=" + result);
  }
}
