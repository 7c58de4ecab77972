package org.lngca.batch.internal;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lngca.Message;
import org.lngca.ProgressListener;

/** The values behind the cleaning of a study. Changed only while one is being built. */
public final class CleanRequest implements Cloneable {
  public final StoredBatch study;
  public Choice choice = Choice.NOTHING;
  public @Nullable Path moved;
  public int threads = Runtime.getRuntime().availableProcessors();
  public boolean overwrite;
  public ProgressListener progress = (stage, done, total) -> {};
  public Consumer<Message> warnings = warning -> {};

  public CleanRequest(StoredBatch study) {
    this.study = study;
  }

  @Override
  public CleanRequest clone() {
    try {
      return (CleanRequest) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
