package org.lngca.gpu.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Compiled kernels on disk. A file holds a checksum and then the image, so one that is damaged is
 * compiled again. If the folder cannot be used, every process compiles for itself.
 */
record KernelCache(Path folder) {
  private static final int CHECKSUM_BYTES = 32;

  static KernelCache ofThisUser() {
    String named = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
    Path caches =
        named.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(named);
    return new KernelCache(caches.resolve("lngca").resolve("kernels"));
  }

  /** The key must hold all that the image depends on. */
  byte[] get(String key, Supplier<byte[]> compiler) {
    // Java's home is "?" for a user whom a container does not know.
    if (!folder.isAbsolute()) {
      return compiler.get();
    }
    byte[] name = sha256(key.getBytes(StandardCharsets.UTF_8));
    Path file = folder.resolve(HexFormat.of().formatHex(name));
    return read(file, name)
        .orElseGet(
            () -> {
              byte[] image = compiler.get();
              write(file, sha256(name, image), image);
              return image;
            });
  }

  private static Optional<byte[]> read(Path file, byte[] name) {
    try {
      byte[] stored = Files.readAllBytes(file);
      byte[] image =
          Arrays.copyOfRange(stored, Math.min(CHECKSUM_BYTES, stored.length), stored.length);
      return Arrays.equals(Arrays.copyOf(stored, CHECKSUM_BYTES), sha256(name, image))
          ? Optional.of(image)
          : Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** Processes that write at once write the same bytes, and a reader checks them. */
  private void write(Path file, byte[] checksum, byte[] image) {
    byte[] stored = Arrays.copyOf(checksum, CHECKSUM_BYTES + image.length);
    System.arraycopy(image, 0, stored, CHECKSUM_BYTES, image.length);
    try {
      Files.createDirectories(folder);
      Files.write(file, stored);
    } catch (IOException unwritable) {
      // The next process compiles again.
    }
  }

  static byte[] sha256(byte[]... parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Arrays.stream(parts).forEach(digest::update);
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
