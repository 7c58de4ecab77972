package org.lngca.gpu.internal;

import java.io.File;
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

/** Compiles the kernels with the user's NVRTC, unless this process or the cache has them. */
final class KernelCompiler {
  private static final String ROOT = "kernels.cu";
  private static final String COMPILING = "compiling the kernels";
  private static final Pattern INCLUDE = Pattern.compile("#include \"([^\"]+)\"");
  private static final Map<List<String>, byte[]> IMAGES = new ConcurrentHashMap<>();

  private KernelCompiler() {}

  /**
   * Returns the architecture to compile for. Machine code loads on any driver of NVRTC's major
   * version, even one older than NVRTC, which PTX does not. So PTX is only for a card that NVRTC
   * does not know.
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
            .orElseThrow(
                () ->
                    new BackendException(
                        "CUDA " + version().major() + " does not support sm_" + capability));
    return (nearest / 10 == capability / 10 ? "sm_" : "compute_") + nearest;
  }

  static Version version() {
    int[] major = new int[1];
    int[] minor = new int[1];
    Status.compiler(JNvrtc.nvrtcVersion(major, minor), COMPILING);
    return new Version(major[0], minor[0]);
  }

  /** Returns the image of a module with every kernel. The caller must not change it. */
  static byte[] image(int capability, Precision precision) {
    String real = precision == Precision.SINGLE ? "float" : "double";
    return IMAGES.computeIfAbsent(
        List.of(target(capability), real),
        key -> cached(read(ROOT), key.get(0), "-DREAL=" + real, KernelCache.ofThisUser()));
  }

  /** NVRTC's version leaves out its patch level, so its file and that file's date stand for it. */
  static byte[] cached(String source, String target, String definition, KernelCache cache) {
    Map<String, String> headers = new LinkedHashMap<>();
    addIncludes(source, headers);
    String compiler =
        CudaLibraries.loaded(Library.COMPILER.stem() + version().major())
            .map(file -> file + " " + new File(file).lastModified())
            .orElse("");
    return cache.get(
        List.of(source, headers, options(target, definition), version(), compiler).toString(),
        () -> compile(source, target, definition));
  }

  private static List<String> options(String target, String definition) {
    return List.of("--gpu-architecture=" + target, "--std=c++17", definition);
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
      String[] options = options(target, definition).toArray(String[]::new);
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
