package org.lngca.io.internal.group;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.lngca.GroupResult;
import org.lngca.Shared;
import org.lngca.internal.group.Columns;
import org.lngca.internal.linalg.Matrices;
import org.lngca.io.MatrixFormat;
import org.lngca.io.internal.Staging;
import org.lngca.io.internal.image.ImageLayout;
import org.lngca.io.internal.image.VolumeLayout;

/** Writes a group's files into a folder that is not yet in place. */
public record GroupFolder(
    Path folder, MatrixFormat format, GroupResult group, CommonGround ground) {

  /**
   * Writes the sources or the patterns, and then the JSON file, whose text it returns.
   *
   * @param batch the options of the subjects' fits
   */
  public String write(Map<String, String> batch) throws IOException {
    Map<String, Object> layout =
        group.shared() == Shared.SAMPLES ? writeSources() : writePatterns();
    layout.put("subjectFits", ground.fits());
    String json = GroupJson.of(group, format, layout, ground.evidenceOf(group.subjects()), batch);
    Staging.sync(Files.writeString(folder.resolve(GroupJson.FILE_NAME), json));
    return json;
  }

  private Map<String, Object> writePatterns() throws IOException {
    writeMatrix("patterns", group.patterns());
    Map<String, Object> json = GroupJson.ofChannels(group, ground.positionsOf(group.channels()));
    json.put("deviations", ground.deviationsOf(group.channels()));
    return json;
  }

  private Map<String, Object> writeSources() throws IOException {
    double[][] sources = group.sources();
    writeMatrix("sources", sources);
    Optional<VolumeLayout> volumes = volumes();
    if (volumes.isPresent()) {
      volumes.get().writeResult(folder, columnsOf(sources));
    } else if (group.grid().isPresent()) {
      ImageLayout.ofPictures(group.grid().get()).write(folder, columnsOf(sources));
    }
    return GroupJson.ofSamples(group, sources.length, ground.rate());
  }

  /** Begins the files of the dual regression, for shared samples and at least one source. */
  public DualRegressionFiles beginRegression() throws IOException {
    return new DualRegressionFiles(folder, format, group, volumes().orElse(null));
  }

  private Optional<VolumeLayout> volumes() {
    return group.grid().flatMap(ground::volumes);
  }

  static float[][] columnsOf(double[][] rows) {
    return Columns.of(Matrices.transpose(rows)).values();
  }

  private void writeMatrix(String name, double[][] rows) throws IOException {
    format.write(folder.resolve(name + "." + format.extension()), name, rows);
  }
}
