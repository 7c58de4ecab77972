package org.lngca.gpu.internal;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import jcuda.jcublas.JCublas2;
import jcuda.nvrtc.JNvrtc;
import org.lngca.BackendException;

/**
 * A library of the CUDA toolkit, and JCuda's binding to it.
 *
 * <p>JCuda's last release is linked to CUDA 12. CUDA 13 has every function that we call, with the
 * same signature, so its binding is the same file with two bytes changed: the last digit of the
 * library's name, and the ELF hash of that name. NVIDIA promises nothing across major versions, so
 * a further one must be checked before it is added.
 */
enum Library {
  BLAS(
      "libcublas.so.",
      "libcublasLt.so.%d",
      JCublas2.class,
      "990b2129e540a7f93d0776799d48659dc85e4f7f5bfb6473d0c8369ef8126c32",
      75_912,
      85_088),
  COMPILER(
      "libnvrtc.so.",
      "libnvrtc-builtins.so.%d.?",
      JNvrtc.class,
      "1c5a7926684e5af45f6e1280bab41d50735500db2a61cd59f58ab3520e93960c",
      15_998,
      16_632);

  /** The major versions of CUDA that we run on, latest first. */
  static final List<Integer> MAJORS = List.of(13, 12);

  private static final int LINKED_MAJOR = 12;

  private final String stem;
  private final String companion;
  private final Class<?> binding;
  private final String bindingSha256;
  private final int digitAt;
  private final int hashAt;

  Library(
      String stem,
      String companion,
      Class<?> binding,
      String bindingSha256,
      int digitAt,
      int hashAt) {
    this.stem = stem;
    this.companion = companion;
    this.binding = binding;
    this.bindingSha256 = bindingSha256;
    this.digitAt = digitAt;
    this.hashAt = hashAt;
  }

  /** Returns its file's name, up to the major version. */
  String stem() {
    return stem;
  }

  /** Returns the major version in the name of one of its files. */
  int majorOf(Path file) {
    return Integer.parseInt(
        String.valueOf(file.getFileName()).substring(stem.length()).split("\\D", 2)[0]);
  }

  /** Returns a pattern for what it needs in turn, and may not find by itself. */
  String companion(int major) {
    return companion.replace("%d", Integer.toString(major));
  }

  Class<?> binding() {
    return binding;
  }

  /** Returns the binding's native library, as it must be to link to this major version. */
  byte[] relinked(byte[] original, int major) {
    byte[] changed = original.clone();
    if (major != LINKED_MAJOR) {
      if (!HexFormat.of().formatHex(KernelCache.sha256(original)).equals(bindingSha256)) {
        throw new BackendException(
            "CUDA " + major + " needs JCuda 12.6.0, but the class path has another JCuda");
      }
      // The hash adds the name's last character to its lowest byte.
      changed[digitAt] += (byte) (major - LINKED_MAJOR);
      changed[hashAt] += (byte) (major - LINKED_MAJOR);
    }
    return changed;
  }
}
