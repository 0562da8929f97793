import org.apache.hadoop.hive.ql.exec.UDAF;
import org.apache.hadoop.hive.ql.exec.UDAFEvaluator;

/** A Hive UDAF: the longest of some strings. */
public class Longest extends UDAF {
  public static class Evaluator implements UDAFEvaluator {
    private String longest;

    public void init() {
      longest = null;
    }

    public boolean iterate(String text) {
      if (text != null && (longest == null || text.length() > longest.length())) longest = text;
      return true;
    }

    public String terminatePartial() {
      return longest;
    }

    public boolean merge(String other) {
      return iterate(other);
    }

    public String terminate() {
      return longest;
    }
  }
}
