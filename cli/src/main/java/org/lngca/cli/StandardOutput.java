package org.lngca.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Standard output, whose reader may leave early, as head does. A full disk is still an error. */
final class StandardOutput extends FileOutputStream {
  private static final int FILE_TYPE_BITS = 0xf000;
  private static final Set<Integer> PIPE_AND_SOCKET = Set.of(0x1000, 0xc000);

  StandardOutput() {
    super(FileDescriptor.out);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      super.write(bytes, offset, length);
    } catch (IOException e) {
      if (!isPipe(e)) {
        throw e;
      }
    }
  }

  /** Java has no error number, and the system's text is in the user's language. */
  private static boolean isPipe(IOException failure) {
    try {
      return PIPE_AND_SOCKET.contains(
          (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_BITS);
    } catch (IOException | UnsupportedOperationException notUnix) {
      return String.valueOf(failure.getMessage()).contains("pipe");
    }
  }
}
