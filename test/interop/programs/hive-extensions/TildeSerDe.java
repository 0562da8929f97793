import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hive.serde2.SerDeException;
import org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe;

/** A Hive SerDe for lines whose fields have a tilde between them. */
public class TildeSerDe extends LazySimpleSerDe {
  public TildeSerDe() throws SerDeException {}

  @Override
  public void initialize(Configuration configuration, Properties table) throws SerDeException {
    Properties own = (Properties) table.clone();
    own.setProperty("field.delim", "~");
    super.initialize(configuration, own);
  }
}
