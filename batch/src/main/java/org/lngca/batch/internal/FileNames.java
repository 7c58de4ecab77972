package org.lngca.batch.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lngca.io.internal.bids.BidsName;

/** What a file's name says of it. Any of them may end in .gz. */
public final class FileNames {
  /** A study also holds stimuli, lists and notes, so .wav, .xlsx and .txt need a pattern. */
  private static final Pattern DATA =
      Pattern.compile("(?s).+\\.(edf|bdf|vhdr|set|fif|nii|hdr|npy|npz|mat|csv|tsv)");

  private static final Pattern BIDS_DATA =
      Pattern.compile("(?s)sub-.+_(eeg|ieeg|meg|bold)\\.(edf|bdf|vhdr|set|fif|nii)");

  private FileNames() {}

  /** Returns a name or a place without its extension. */
  static String stem(String name) {
    return name.replaceFirst("(?i)\\.gz$", "").replaceFirst("(?<=[^/])\\.[^./]*$", "");
  }

  /** Returns a name or a place in the form in which it is compared. */
  public static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
  }

  /** Returns whether a search of a folder takes this file. */
  static boolean isData(String name, boolean bids) {
    return (bids ? BIDS_DATA : DATA).matcher(plain(name)).matches();
  }

  /** Returns whether a file of this name can have BIDS sidecars. */
  public static boolean hasSidecars(String name) {
    return BidsName.of(name).hasSidecars();
  }

  /** Returns whether a file may be a BIDS sidecar of the one with this name. */
  public static boolean isSidecar(String name, String other) {
    return BidsName.of(name).inherits(BidsName.of(other));
  }

  /** Returns how many folders above its own may hold the sidecars of the file at this place. */
  public static int sidecarLevels(String place) {
    return BidsName.of(Store.name(place)).levels(List.of(Store.parent(place).split("/", -1)));
  }

  /** Returns the plain name of the file that would read this one as a part of itself. */
  public static Optional<String> owner(String name) {
    String plain = plain(name);
    String owner =
        plain
            .replaceFirst("_split-\\d+(?=_[^/]*\\.fif$)", "_split-01")
            .replaceFirst("\\.(eeg|vmrk)$", ".vhdr")
            .replaceFirst("\\.fdt$", ".set")
            .replaceFirst("\\.img$", ".hdr")
            .replaceFirst("-\\d+\\.fif$", ".fif");
    return owner.equals(plain) ? Optional.empty() : Optional.of(owner);
  }
}
