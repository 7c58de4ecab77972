package org.lngca.gpu.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUresult;
import jcuda.driver.CUuuid;
import jcuda.driver.JCudaDriver;
import org.lngca.BackendException;

/**
 * One device, as the driver describes it.
 *
 * @param ordinal CUDA's number for it in this process
 * @param uuid as nvidia-smi prints it
 * @param capability the compute capability, such as 86 for 8.6
 */
record Card(int ordinal, CUdevice handle, String name, String uuid, int capability) {
  private static final String ASKING = "asking about the devices";

  /** Starts the driver, and returns how many devices it sees: at least one. */
  static int count() {
    int code = JCudaDriver.cuInit(0);
    if (code == CUresult.CUDA_ERROR_NO_DEVICE) {
      throw new BackendException("the NVIDIA driver sees no CUDA device");
    }
    Status.driver(code, "starting the driver");
    if (driverVersion().major() < 12) {
      throw new BackendException("the NVIDIA driver is older than CUDA 12");
    }
    int[] count = new int[1];
    Status.driver(JCudaDriver.cuDeviceGetCount(count), ASKING);
    return count[0];
  }

  /** Returns the latest CUDA that the driver runs. */
  static Version driverVersion() {
    int[] code = new int[1];
    Status.driver(JCudaDriver.cuDriverGetVersion(code), ASKING);
    return new Version(code[0] / 1000, code[0] % 1000 / 10);
  }

  /** Finds a device by its number, or by a UUID or the start of one. */
  static Card find(String address) {
    return find(address, Objects.requireNonNullElse(System.getenv("CUDA_VISIBLE_DEVICES"), ""));
  }

  /** The same, given the value of CUDA_VISIBLE_DEVICES. */
  static Card find(String address, String visible) {
    int count = count();
    if (address.matches("\\d{1,4}")) {
      int ordinal = Integer.parseInt(address);
      if (ordinal >= count) {
        throw new BackendException(
            "there is no CUDA device " + ordinal + ": the driver sees " + count + ", from 0 on");
      }
      return at(ordinal);
    }
    List<Card> matching =
        IntStream.range(0, count)
            .mapToObj(Card::at)
            .filter(card -> card.answersTo(address))
            .toList();
    if (matching.size() == 1) {
      return matching.get(0);
    }
    // The driver may give a MIG instance the UUID of its whole card.
    int place = List.of(visible.split(",", -1)).indexOf(address);
    if (place >= 0 && place < count) {
      return at(place);
    }
    throw new BackendException(
        "the driver sees "
            + (matching.isEmpty() ? "no CUDA device " : "several CUDA devices that begin ")
            + address
            + "; give a whole UUID from nvidia-smi -L, and list it in CUDA_VISIBLE_DEVICES");
  }

  private boolean answersTo(String address) {
    return uuid.regionMatches(true, 4, address, 4, address.length() - 4)
        && address.matches("(GPU|MIG)-.+");
  }

  private static Card at(int ordinal) {
    CUdevice handle = new CUdevice();
    Status.driver(JCudaDriver.cuDeviceGet(handle, ordinal), ASKING);
    byte[] name = new byte[256];
    Status.driver(JCudaDriver.cuDeviceGetName(name, name.length, handle), ASKING);
    CUuuid uuid = new CUuuid();
    Status.driver(JCudaDriver.cuDeviceGetUuid(uuid, handle), ASKING);
    ByteBuffer bits = ByteBuffer.wrap(uuid.bytes);
    return new Card(
        ordinal,
        handle,
        text(name),
        "GPU-" + new UUID(bits.getLong(0), bits.getLong(Long.BYTES)),
        10 * attribute(handle, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
            + attribute(handle, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR));
  }

  private static int attribute(CUdevice handle, int attribute) {
    int[] value = new int[1];
    Status.driver(JCudaDriver.cuDeviceGetAttribute(value, attribute, handle), ASKING);
    return value[0];
  }

  private static String text(byte[] terminated) {
    return new String(terminated, StandardCharsets.US_ASCII).split("\0", 2)[0];
  }

  /** Returns whether this is the tests' simulation, which says so in its name. */
  boolean simulated() {
    return name.contains("not a GPU");
  }

  String describe() {
    return "device " + ordinal + ": " + name + ", sm_" + capability + ", " + uuid;
  }
}
