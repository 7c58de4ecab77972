package org.lngca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each failure is one line and the right exit code, and leaves no result behind. */
class ErrorsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Run.of(folder, "simulate --sources e --variables 3 --samples 50 --out @x.csv").succeeded();
    Files.writeString(folder.resolve("nan.csv"), "a,b\n1.5,2\n3,inf\n");
    Files.writeString(folder.resolve("wide.csv"), "kind,a,b,c\nx,1.5,2,3\ny,4,5,7\n");
    Files.writeString(folder.resolve("cut.edf"), "0       cut short");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "``|give a command",
        "fti|unknown command 'fti'",
        "fit @x.csv|Missing required option: '--out=DIR'",
        "fit @x.csv --out @r --wrong|Unknown option: '--wrong' (see 'lngca fit --help')",
        "fit @x.csv --out @r --estimator min|--estimator must be one of max-min, max, not 'min'",
        "fit @x.csv --out @r --starts many|--starts must be a whole number, not 'many'",
        "fit @x.csv --out @r --alpha 2|alpha must be above 0 and below 1",
        "fit @x.csv --out @r --components -1|--components must be auto, all or a count from 0",
        "fit @x.csv --out @r --backend abacus|abacus",
        "fit @x.csv --out @r --discrepancy jb --df 5|--df applies only to the discrepancy gpois",
        "fit @x.csv --out @r --discrepancy moments|moments needs --skew-weight",
        "fit @x.csv --out @r --skew-weight 0.5|--skew-weight applies only to the discrepancy"
            + " moments",
        "fit @absent.csv --out @r|absent.csv: no such file or folder",
        "fit @nan.csv --out @r|channel b has the non-finite value 'inf' in row 3",
        "fit @wide.csv --out @r|2 samples",
        "fit @cut.edf --out @r|truncated",
        "fit @absent.csv --out @x.csv|x.csv exists and is not a folder",
        "test @x.csv -k 1 --locations @x.csv|Unknown option: '--locations'",
        "test @x.csv -k two|'two' is not a whole number",
        "test @x.csv -k 4|k must be at most 3",
        "transform @r @x.csv --out @t.csv|is not a result folder",
        "simulate --out @t.txt|must end in .csv, .npy or .mat",
        "simulate --out @t.csv --sources b,z|--sources takes letters from a to r"
      })
  void badUsageOrInputExitsWithTwo(String line, String message) {
    Run.of(folder, line).failed(2, message);
    assertThat(folder.resolve("r")).doesNotExist();
  }

  @Test
  void otherFailuresExitWithOne() {
    Run.of(folder, "fit @x.csv --out @x.csv/r").failed(1, "cannot write");
    Run tooLarge = Run.of(folder, "simulate --out @t.csv --samples 2147483647");
    tooLarge.failed(1, "out of memory");
    tooLarge.failed(1, "LNGCA_JAVA_OPTS=-Xmx");
  }
}
