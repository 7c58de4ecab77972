package org.lngca.gpu.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;
import org.lngca.BackendException;
import org.lngca.Precision;

/** Compiles the kernels with the user's NVRTC, once in a process for each target and precision. */
final class KernelCompiler {
  private static final String ROOT = "kernels.cu";
  private static final String COMPILING = "compiling the kernels";
  private static final Pattern INCLUDE = Pattern.compile("#include \"([^\"]+)\"");
  private static final Map<List<String>, byte[]> IMAGES = new ConcurrentHashMap<>();

  private KernelCompiler() {}

  /**
   * Returns the architecture to compile for. Machine code loads on any driver of CUDA 12, even one
   * older than NVRTC, which PTX does not. So PTX is only for a card that NVRTC does not know.
   */
  static String target(int capability) {
    int[] count = new int[1];
    Status.compiler(JNvrtc.nvrtcGetNumSupportedArchs(count), COMPILING);
    int[] known = new int[count[0]];
    Status.compiler(JNvrtc.nvrtcGetSupportedArchs(known), COMPILING);
    int nearest =
        Arrays.stream(known)
            .filter(each -> each <= capability)
            .max()
            .orElseThrow(() -> new BackendException("CUDA 12 does not support sm_" + capability));
    return (nearest / 10 == capability / 10 ? "sm_" : "compute_") + nearest;
  }

  static String version() {
    int[] major = new int[1];
    int[] minor = new int[1];
    Status.compiler(JNvrtc.nvrtcVersion(major, minor), COMPILING);
    return major[0] + "." + minor[0];
  }

  /** Returns the image of a module with every kernel. The caller must not change it. */
  static byte[] image(int capability, Precision precision) {
    String real = precision == Precision.SINGLE ? "float" : "double";
    return IMAGES.computeIfAbsent(
        List.of(target(capability), real),
        key -> compile(read(ROOT), key.get(0), "-DREAL=" + real));
  }

  /** Compiles a source whose includes are resources of this package. */
  static byte[] compile(String source, String target, String definition) {
    Map<String, String> headers = new LinkedHashMap<>();
    addIncludes(source, headers);
    nvrtcProgram program = new nvrtcProgram();
    Status.compiler(
        JNvrtc.nvrtcCreateProgram(
            program,
            source,
            ROOT,
            headers.size(),
            headers.values().toArray(String[]::new),
            headers.keySet().toArray(String[]::new)),
        COMPILING);
    try {
      String[] options = {"--gpu-architecture=" + target, "--std=c++17", definition};
      int code = JNvrtc.nvrtcCompileProgram(program, options.length, options);
      if (code != nvrtcResult.NVRTC_SUCCESS) {
        Status.compiler(code, COMPILING + ": " + firstError(program));
      }
      return target.startsWith("sm_") ? machineCode(program) : ptx(program);
    } finally {
      Status.compiler(JNvrtc.nvrtcDestroyProgram(program), COMPILING);
    }
  }

  private static byte[] machineCode(nvrtcProgram program) {
    long[] size = new long[1];
    Status.compiler(JNvrtc.nvrtcGetCUBINSize(program, size), COMPILING);
    byte[] image = new byte[Math.toIntExact(size[0])];
    Status.compiler(JNvrtc.nvrtcGetCUBIN(program, image), COMPILING);
    return image;
  }

  private static byte[] ptx(nvrtcProgram program) {
    String[] text = new String[1];
    Status.compiler(JNvrtc.nvrtcGetPTX(program, text), COMPILING);
    return (text[0] + "\0").getBytes(StandardCharsets.UTF_8);
  }

  private static String firstError(nvrtcProgram program) {
    String[] log = {""};
    Status.compiler(JNvrtc.nvrtcGetProgramLog(program, log), COMPILING);
    return log[0].lines().filter(line -> line.contains("error")).findFirst().orElse("no log");
  }

  private static void addIncludes(String source, Map<String, String> headers) {
    for (Matcher include = INCLUDE.matcher(source); include.find(); ) {
      String name = include.group(1);
      if (!headers.containsKey(name)) {
        String text = read(name);
        headers.put(name, text);
        addIncludes(text, headers);
      }
    }
  }

  private static String read(String name) {
    try (InputStream in = Objects.requireNonNull(KernelCompiler.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
