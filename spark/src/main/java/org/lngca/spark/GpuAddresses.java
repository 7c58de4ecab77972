package org.lngca.spark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lngca.BackendException;

/**
 * Turns the addresses that Spark assigns into the cards that a backend takes.
 *
 * <p>Spark's discovery script lists nvidia-smi's indices. CUDA numbers the cards in another order,
 * and again under CUDA_VISIBLE_DEVICES, so an index becomes the card's UUID.
 *
 * @param uuids by nvidia-smi's index; none if there is no nvidia-smi
 * @param visible the value of CUDA_VISIBLE_DEVICES
 */
record GpuAddresses(Map<String, String> uuids, @Nullable String visible) {
  private static final Pattern LISTED = Pattern.compile("(?m)^\\s*(\\d+),\\s*(GPU-[\\w-]+)\\s*$");
  private static final int PATIENCE_SECONDS = 60;

  private static @Nullable GpuAddresses here;

  /** Returns those of this machine. */
  static synchronized GpuAddresses ofThisMachine() {
    if (here == null) {
      here = of(askNvidiaSmi(), System.getenv("CUDA_VISIBLE_DEVICES"));
    }
    return here;
  }

  /** The listing has a line for each card, with its index, a comma and its UUID. */
  static GpuAddresses of(String listing, @Nullable String visible) {
    if (!listing.isBlank() && !LISTED.matcher(listing).find()) {
      throw new BackendException(
          "nvidia-smi's list of the GPUs is not understood: "
              + listing.strip().lines().findFirst().orElse(""));
    }
    return new GpuAddresses(
        LISTED
            .matcher(listing)
            .results()
            .collect(Collectors.toMap(line -> line.group(1), line -> line.group(2))),
        visible);
  }

  private static String askNvidiaSmi() {
    Process process;
    try {
      process =
          new ProcessBuilder("nvidia-smi", "--query-gpu=index,uuid", "--format=csv,noheader")
              .redirectErrorStream(true)
              .start();
    } catch (IOException absent) {
      return "";
    }
    try {
      // Its few lines fit in the pipe, so they can be read once it has ended.
      if (process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0) {
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw new BackendException("nvidia-smi's list of the GPUs cannot be read", e);
    } finally {
      process.destroyForcibly();
    }
    throw new BackendException(
        "nvidia-smi fails on this machine, so its GPUs cannot be told apart");
  }

  /**
   * Returns an address as a UUID, or else as CUDA's number for it in this process.
   *
   * @throws BackendException if it is no card that this process may use
   */
  String card(String address) {
    if (address.matches("(GPU|MIG)-[\\w/-]+")) {
      return address;
    }
    String uuid = uuids.get(address);
    if (uuid != null) {
      return uuid;
    }
    if (!uuids.isEmpty() || !address.matches("\\d{1,4}")) {
      throw new BackendException(
          "Spark assigned the GPU '"
              + address
              + "'; its discovery script must list nvidia-smi's indices, or UUIDs");
    }
    // Without nvidia-smi, the script can only have counted as CUDA does.
    if (visible == null) {
      return address;
    }
    int place = List.of(visible.strip().split("\\s*,\\s*", -1)).indexOf(address);
    if (place < 0) {
      throw new BackendException(
          "Spark assigned the GPU "
              + address
              + ", which CUDA_VISIBLE_DEVICES="
              + visible
              + " hides");
    }
    return Integer.toString(place);
  }
}
