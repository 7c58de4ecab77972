package org.lngca.bench.internal.speed;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.lngca.Precision;
import org.lngca.internal.linalg.Matrices;

/** Another program that we are compared with. Its script is among the resources. */
enum Peer {
  GAM("125 spline fits by R's gam", "gam_fits.R", ""),
  SKLEARN("scikit-learn FastICA", "separate.py", "float64"),
  SKLEARN_FLOAT("scikit-learn FastICA, float32", "separate.py", "float32"),
  R_FASTICA("R fastICA", "separate.R", "R"),
  R_FASTICA_C("R fastICA, method C", "separate.R", "C"),
  INFOMAX("MNE extended Infomax", "separate.py", "infomax");

  /**
   * What a script reports.
   *
   * @param seconds by the script's own clock, without start-up or files
   * @param unmixing for the centred data, with a row for each component; empty if none was asked
   */
  record Answer(double seconds, String about, double[][] unmixing) {}

  private final String title;
  private final String script;
  private final String variant;

  Peer(String title, String script, String variant) {
    this.title = title;
    this.script = script;
    this.variant = variant;
  }

  String title() {
    return title;
  }

  Precision precision() {
    return this == SKLEARN_FLOAT || this == R_FASTICA_C ? Precision.SINGLE : Precision.DOUBLE;
  }

  /** Times one iteration on white data, given in column order. */
  Answer iteration(double[] white, int samples) throws IOException {
    return run(white, samples, "iteration");
  }

  /** Whitens and separates all p components, with this limit on iterations; 0 is the peer's own. */
  Answer separate(double[] data, int samples, int iterations) throws IOException {
    return run(data, samples, Integer.toString(iterations));
  }

  /** The script reads the file, and overwrites it with its unmixing matrix. */
  private Answer run(double[] values, int samples, String job) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values);
    Path file = Files.write(Files.createTempFile("lngca-", ".f64"), bytes.array());
    try {
      Map<String, String> answer =
          Processes.script(script, file.toString(), "" + samples, job, variant);
      int variables = values.length / samples;
      double[] unmixing = new double[job.equals("iteration") ? 0 : variables * variables];
      ByteBuffer.wrap(Files.readAllBytes(file))
          .order(ByteOrder.LITTLE_ENDIAN)
          .asDoubleBuffer()
          .get(unmixing);
      return new Answer(
          Processes.number(answer, "seconds"),
          answer.getOrDefault("about", ""),
          Matrices.columns(unmixing, variables));
    } finally {
      Files.delete(file);
    }
  }
}
