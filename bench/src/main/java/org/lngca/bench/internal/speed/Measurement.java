package org.lngca.bench.internal.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Dataset;
import org.lngca.FlatMatrix;
import org.lngca.Lngca;
import org.lngca.internal.random.RandomStreams;

/** One measurement in a process of its own, so that its memory and its threads are its alone. */
final class Measurement {
  private static final int SMALL_FITS = 10_000;

  private Measurement() {}

  /**
   * Takes "test THREADS N B", "fit THREADS N STARTS P", "floats N P" or "repeat", and prints the
   * seconds and the memory. After its warm-up it prints "ready" and waits for its input to close,
   * so that several jobs can begin together.
   */
  public static void main(String[] arguments) throws IOException {
    int[] sizes = Stream.of(arguments).skip(1).mapToInt(Integer::parseInt).toArray();
    Lngca lngca = Lngca.withDefaults().withBackend("cpu").withTolerance(0);
    Runnable work;
    switch (arguments[0]) {
      case "test" -> {
        Lngca test = lngca.withThreads(sizes[0]).withEarlyStopping(false);
        double[][] rows = noise(sizes[1], 125);
        double[][] head = Arrays.copyOf(rows, 1024);
        test.withResamples(60).test(head, 2);
        work = () -> test.withResamples(sizes[2]).test(rows, 2);
      }
      case "fit" -> {
        Lngca fit = lngca.withThreads(sizes[0]).withComponents(8).withMaxIterations(20);
        double[][] rows = noise(sizes[1], sizes[3]);
        double[][] head = Arrays.copyOf(rows, Math.min(rows.length, 10_000));
        IntStream.range(0, 3).forEach(i -> fit.withStarts(1).fit(head));
        work = () -> fit.withStarts(sizes[2]).fit(rows);
      }
      case "floats" -> {
        float[] values = new float[sizes[0] * sizes[1]];
        Random random = new Random(1);
        for (int i = 0; i < values.length; i++) {
          // Eight uniform variables among Gaussian ones.
          values[i] = (float) (i % sizes[1] < 8 ? random.nextDouble() : random.nextGaussian());
        }
        Dataset data = Dataset.of(FlatMatrix.of(FlatMatrix.Order.ROWS, sizes[0], sizes[1], values));
        work = () -> Lngca.withDefaults().withBackend("cpu").withComponents(8).fit(data);
      }
      default -> {
        Lngca small = lngca.withComponents(2).withStarts(1).withMaxIterations(20);
        double[][] rows = noise(500, 8);
        work = () -> IntStream.range(0, SMALL_FITS).forEach(i -> small.fit(rows));
        work.run();
      }
    }
    System.out.println("ready");
    System.in.readAllBytes();
    System.out.println("before " + megabytes("VmRSS"));
    System.out.println("seconds " + Stopwatch.seconds(work));
    System.out.println("after " + megabytes("VmRSS"));
    System.out.println("peak " + megabytes("VmHWM"));
  }

  /** Unlike a simulation, this holds no second copy. */
  private static double[][] noise(int samples, int variables) {
    double[][] rows = new double[samples][];
    Arrays.setAll(
        rows, i -> RandomStreams.fillGaussian(new double[variables], RandomStreams.child(1, i)));
    return rows;
  }

  private static double megabytes(String field) throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith(field))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
        .sum();
  }
}
