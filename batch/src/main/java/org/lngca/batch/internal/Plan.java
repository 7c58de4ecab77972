package org.lngca.batch.internal;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The analyses that an input gives, or why it gives none.
 *
 * @param skipped the numbers of the trials that are mostly marked bad
 */
public record Plan(Item item, List<Job> jobs, List<String> skipped, @Nullable Failure failure)
    implements Serializable {
  public static Plan failed(Item item, Failure failure) {
    return new Plan(item, List.of(), List.of(), failure);
  }
}
