package org.lngca.bindings.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.io.Cleaner;
import org.lngca.io.Input;
import org.lngca.io.InputReader;
import org.lngca.io.StoredResult;

/** Applies a result folder to a file, for a binding. Each job returns its warnings. */
public final class StoredFit {
  private final Path folder;
  private final HostSpelling spelling;

  /** Messages name options as that request's caller does. */
  public StoredFit(String folder, Request request) {
    this.folder = Path.of(folder);
    spelling = request.spelling();
  }

  /** Writes the input without some sources, counted from 1. */
  public HostMessage[] clean(String input, String output, int[] sources) throws IOException {
    List<Message> all = Cleaner.of(folder).removing(sources).clean(Path.of(input), Path.of(output));
    return HostMessage.all(all.stream().filter(each -> !each.isNote()).toList(), spelling);
  }

  /** Writes the input without the sources that a label file lists. */
  public HostMessage[] cleanLabelled(String input, String output, String labels)
      throws IOException {
    return clean(input, output, Cleaner.of(folder).removingLabelled(Path.of(labels)).removed());
  }

  /** Writes the sources of the input. */
  public HostMessage[] transform(String input, String output) throws IOException {
    StoredResult result = StoredResult.read(folder);
    Input data = result.readMatching(InputReader.withDefaults(), Path.of(input));
    result.writeSources(data, Path.of(output));
    return HostMessage.all(data.warningMessages(), spelling);
  }

  /** Returns why one of those jobs refused. */
  public HostMessage explain(InvalidInputException refusal) {
    return HostMessage.of(refusal.message(), spelling);
  }
}
