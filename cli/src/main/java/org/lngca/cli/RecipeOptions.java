package org.lngca.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.lngca.Lngca;
import org.lngca.io.Input;
import org.lngca.options.Option;
import org.lngca.options.Option.Section;
import org.lngca.options.Recipe;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Gives a command some sections of the table of options, and collects their values. */
final class RecipeOptions {
  static final String INPUT_HELP =
      "A table, array, recording or NIfTI file; several runs to join; several images or their"
          + " folder; - for standard input.";

  private final Set<Section> sections;
  private final Map<Option, OptionSpec> declared = new LinkedHashMap<>();

  RecipeOptions(Set<Section> sections) {
    this.sections = sections;
  }

  static RecipeOptions ofFit() {
    return new RecipeOptions(EnumSet.allOf(Section.class));
  }

  static RecipeOptions ofInput() {
    return new RecipeOptions(EnumSet.of(Section.INPUT));
  }

  /** picocli calls this when it mixes these options into a command. */
  @Spec
  void declare(CommandSpec mixin) {
    for (Option option : Option.all()) {
      if (sections.contains(option.section())) {
        declared.put(option, specify(option));
      }
    }
    declared.values().forEach(mixin::addOption);
  }

  private OptionSpec specify(Option option) {
    OptionSpec.Builder spec = OptionSpec.builder(option.flag());
    if (option.isSwitch()) {
      return spec.type(boolean.class).description(option.help()).build();
    }
    String fallback =
        option.defaultValue().isEmpty() ? "" : " Default: " + option.defaultValue() + ".";
    return spec.type(String.class)
        .paramLabel(option.label())
        .description(option.help() + fallback)
        .build();
  }

  /** Returns the options that were given, or throws for the first whose value is wrong. */
  Recipe recipe() {
    Recipe recipe = Recipe.withDefaults();
    for (Map.Entry<Option, OptionSpec> entry : declared.entrySet()) {
      Option option = entry.getKey();
      Object value = entry.getValue().getValue();
      if (value instanceof String text) {
        recipe = recipe.with(option.name(), text);
      } else if (value instanceof Boolean raised && raised) {
        recipe = recipe.with(option.name(), !option.isOnByDefault());
      }
    }
    return recipe;
  }

  /** Returns the threads of a command that works on one input. */
  static int threads(Recipe recipe) {
    return recipe
        .get("threads")
        .map(Integer::valueOf)
        .orElse(Runtime.getRuntime().availableProcessors());
  }

  /** Reads an input while another thread loads the libraries of the fit, which takes as long. */
  static Input readWhileLoading(Recipe recipe, List<Path> files, Lngca lngca) {
    CompletableFuture<?> loading = CompletableFuture.runAsync(lngca::loadLibraries);
    try {
      return recipe.read(files, threads(recipe));
    } finally {
      // To exit in the middle of loading a library could crash the process.
      loading.join();
    }
  }
}
