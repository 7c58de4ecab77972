package org.lngca.batch.internal;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lngca.LngcaGroup;
import org.lngca.Message;
import org.lngca.ProgressListener;
import org.lngca.options.Recipe;

/** The values behind a batch, as its API describes them. Changed only while one is being built. */
public final class BatchRequest implements Cloneable {
  final Recipe recipe;
  final List<String> inputs;
  final String out;
  public @Nullable String manifest;
  public @Nullable Trials trials;
  public Shard shard = new Shard(1, 1);
  public long memory = Runtime.getRuntime().maxMemory();
  public boolean overwrite;
  public boolean joining;
  public ProgressListener progress = (stage, done, total) -> {};
  public Consumer<Message> warnings = warning -> {};
  public @Nullable ReduceStep reduceStep;
  public @Nullable LngcaGroup group;

  public BatchRequest(Recipe recipe, List<String> inputs, String out) {
    this.recipe = Objects.requireNonNull(recipe);
    this.inputs = List.copyOf(inputs);
    this.out = Objects.requireNonNull(out);
  }

  /** Returns the cores to use in all. */
  int threads() {
    int cores = Runtime.getRuntime().availableProcessors();
    return recipe.get("threads").map(Integer::valueOf).orElse(cores);
  }

  @Override
  public BatchRequest clone() {
    try {
      return (BatchRequest) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
