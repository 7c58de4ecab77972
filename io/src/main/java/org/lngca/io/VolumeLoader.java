package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lngca.Dataset;
import org.lngca.FlatMatrix;
import org.lngca.FmriPreprocessing;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Spelled;
import org.lngca.io.internal.image.ImageLayout;
import org.lngca.io.internal.image.ImageSet;
import org.lngca.io.internal.image.VolumeLayout;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.Workspace;

/**
 * Brings the voxels of NIfTI volumes into memory, as floats if those hold them, and prepares them.
 */
final class VolumeLoader {
  private static final int VALUES_IN_A_PART = 1 << 20;

  private final ImageSet images;
  private final int[] volumes;
  private final VolumeOptions options;
  private final Workspace work;
  private final OptionalDouble repetitionTime;

  VolumeLoader(ImageSet images, int[] volumes, VolumeOptions options, Workspace work) {
    this.images = images;
    this.volumes = volumes;
    this.options = options;
    this.work = work;
    repetitionTime = options.repetitionTime(images.timeStep(), work::warn);
  }

  /** Loads some samples, and adds the options in force to a description. */
  Samples load(SampleRanges ranges, Timing timing, Map<String, Object> description)
      throws IOException {
    options.describe(repetitionTime, description);
    Voxels voxels =
        new Voxels(images, volumes, ranges.within(images.samples(volumes)), options, work);
    voxels.leftOut().forEach(work::warn);
    List<ChannelInfo> infos =
        Arrays.stream(volumes)
            .mapToObj(
                j -> new ChannelInfo(images.channels().get(j).name(), j, "", Optional.empty()))
            .toList();
    ImageLayout layout = images.layout(voxels.samples());
    Dataset data =
        timing.applyTo(
            Dataset.of(read(voxels.places(), voxels.survey().fitsFloats()))
                .withNames(infos.stream().map(ChannelInfo::name).toList())
                .withGrid(layout.grid()));
    List<Message> notes = new ArrayList<>(voxels.notes());
    VolumeLayout space = images.volumeLayout(voxels.samples(), voxels.survey().mean());
    return new Samples(
        options.fmri() ? prepared(data, notes) : data,
        infos,
        voxels.missing(),
        layout.shape(),
        space::writeResult,
        space,
        notes);
  }

  private Dataset prepared(Dataset run, List<Message> notes) {
    double seconds = repetitionTime.orElseThrow();
    notes.add(
        Message.of(
            MessageCode.PREPROCESSED,
            "each voxel lost its mean and its drift of periods from "
                + Spelled.number(options.driftSeconds(), 0)
                + " s, at a TR of "
                + Spelled.number(seconds, 0)
                + " s, and was divided by its noise level"));
    return FmriPreprocessing.withRepetitionTime(seconds)
        .withDriftPeriod(options.driftSeconds())
        .apply(run, volumes);
  }

  private FlatMatrix read(int[] places, boolean floats) throws IOException {
    int width = volumes.length;
    Limits.requireMemory(
        Limits.bytesToFit(0, (double) places.length * width) + work.held(),
        places.length + " voxels of " + width + " volumes",
        "select fewer",
        advice(" with ", option("mask"), " or ", option("channels")));
    int height = Math.max(1, VALUES_IN_A_PART / width);
    int[] sizes =
        IntStream.range(0, (places.length - 1) / height + 1)
            .map(part -> width * Math.min(height, places.length - part * height))
            .toArray();
    FloatBuffer[] singles =
        Arrays.stream(sizes)
            .mapToObj(size -> FloatBuffer.allocate(floats ? size : 0))
            .toArray(FloatBuffer[]::new);
    DoubleBuffer[] doubles =
        Arrays.stream(sizes)
            .mapToObj(size -> DoubleBuffer.allocate(floats ? 0 : size))
            .toArray(DoubleBuffer[]::new);
    for (int j = 0; j < width; j++) {
      double[] values = images.image(volumes[j]);
      for (int i = 0; i < places.length; i++) {
        if (floats) {
          singles[i / height].put(i % height * width + j, (float) values[places[i]]);
        } else {
          doubles[i / height].put(i % height * width + j, values[places[i]]);
        }
      }
    }
    return floats
        ? FlatMatrix.of(FlatMatrix.Order.ROWS, places.length, width, singles)
        : FlatMatrix.of(FlatMatrix.Order.ROWS, places.length, width, doubles);
  }
}
