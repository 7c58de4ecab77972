package org.lngca.io.internal.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user has stated about a text table. Null is left to detection. */
public record TableOptions(
    @Nullable Boolean header,
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable Charset encoding) {
  /** In order of preference. */
  public static final String DELIMITERS = "\t;|, ";

  public static final TableOptions DETECT = new TableOptions(null, null, null, null);
}
