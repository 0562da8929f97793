import org.apache.hadoop.hive.ql.exec.UDF;

/** A Hive UDF. */
public class Shout extends UDF {
  public String evaluate(String text) {
    return text == null ? null : text.toUpperCase() + "!";
  }
}
