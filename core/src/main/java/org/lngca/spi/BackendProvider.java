package org.lngca.spi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.lngca.BackendException;

/**
 * The service that offers a backend under a name. Its jar lists the class, which needs a public
 * constructor without parameters, in {@code META-INF/services/org.lngca.spi.BackendProvider}.
 *
 * <p>Every run constructs every provider, so only {@link #load} should load libraries.
 */
public interface BackendProvider {
  /** Returns the name: a lower-case letter, then such letters, digits or hyphens. Not "auto". */
  String name();

  /**
   * Loads the backend.
   *
   * @throws BackendException that says in one line why it is not available here
   */
  Backend load();

  /**
   * Returns the provider of this name, such as "cpu" or "cuda", for a tool that wants to call the
   * operations itself.
   *
   * @throws BackendException if the class path has none
   */
  static BackendProvider named(String name) {
    return all().stream()
        .filter(provider -> provider.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new BackendException("no backend on the class path is called " + name));
  }

  /**
   * Returns those that lngca's own class loader sees, in the order of the class path.
   *
   * @throws BackendException if one cannot be constructed, or has a bad name or another's
   */
  static List<BackendProvider> all() {
    Map<String, BackendProvider> found = new LinkedHashMap<>();
    try {
      for (BackendProvider provider :
          ServiceLoader.load(BackendProvider.class, BackendProvider.class.getClassLoader())) {
        String name = provider.name();
        if (!name.matches("(?!auto$)[a-z][a-z0-9-]*") || found.put(name, provider) != null) {
          throw new BackendException(
              provider.getClass().getName()
                  + " calls its backend '"
                  + name
                  + "', which is taken or is not a name; rename it or take it off the class path");
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BackendException("a backend on the class path is broken: " + e.getMessage(), e);
    }
    return List.copyOf(found.values());
  }
}
