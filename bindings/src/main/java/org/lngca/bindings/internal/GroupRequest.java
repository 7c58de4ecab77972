package org.lngca.bindings.internal;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lngca.Dataset;
import org.lngca.Grid;
import org.lngca.GroupResult;
import org.lngca.InvalidInputException;
import org.lngca.LngcaGroup;
import org.lngca.Message;
import org.lngca.ProgressListener;
import org.lngca.Shared;
import org.lngca.options.Recipe;

/** A group that a binding puts together call by call. Like a {@link Request}, it checks later. */
public final class GroupRequest {
  private final Request settings;
  private final Map<String, Request> subjects = new LinkedHashMap<>();
  private UnaryOperator<Dataset> placing = data -> data;
  private @Nullable String share;
  private @Nullable Integer components;

  /** Takes the options of each subject's fit, and the spelling of messages, from a request. */
  public GroupRequest(Request settings) {
    this.settings = settings;
  }

  /** Adds a subject, whose request gives only the data and the names of its channels. */
  public void add(String name, Request data) {
    subjects.put(name, data);
  }

  /** Says that the subjects share "samples" or "channels". */
  public void setShare(String kind) {
    share = kind;
  }

  /** Gives the number of group sources. */
  public void setComponents(int count) {
    components = count;
  }

  /**
   * Says where every subject's samples lie.
   *
   * @param shape with the axis that runs fastest first
   * @param places of the samples, rising
   */
  public void setGrid(int[] shape, int[] places) {
    BitSet mask = new BitSet();
    for (int place : places) {
      mask.set(place);
    }
    placing = data -> data.withGrid(Grid.of(shape).withMask(mask));
  }

  /** Fits on a thread of its own. */
  public RunningFit<GroupOutcome> submit() {
    return new RunningFit<>(settings.spelling(), this::run);
  }

  private GroupOutcome run(ProgressListener progress, BooleanSupplier cancelled) {
    Recipe recipe = settings.recipe();
    LngcaGroup group =
        LngcaGroup.withDefaults().withMethod(Request.method(recipe, progress, cancelled));
    if (share != null) {
      group = group.withShared(Shared.valueOf(share.toUpperCase(Locale.ROOT)));
    }
    if (components != null) {
      group = group.withComponents(components);
    }
    Map<String, Dataset> data = new LinkedHashMap<>();
    subjects.forEach((name, own) -> data.put(name, described(name, own, recipe)));
    GroupResult result = group.fit(data);
    return new GroupOutcome(result, data, settings.spelling());
  }

  private Dataset described(String name, Request subject, Recipe recipe) {
    try {
      return placing.apply(subject.data(recipe));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(Message.of(e.message().code(), name, ": ", e.message()), e);
    }
  }
}
