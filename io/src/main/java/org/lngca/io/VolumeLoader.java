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
import org.lngca.internal.words.Listing;
import org.lngca.internal.words.Spelled;
import org.lngca.io.internal.image.ImageLayout;
import org.lngca.io.internal.image.ImageSet;
import org.lngca.io.internal.image.RunSigns;
import org.lngca.io.internal.image.Survey;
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
  private final Survey survey;
  private final OptionalDouble repetitionTime;
  private final List<Message> notes = new ArrayList<>();

  /**
   * Surveys the selected volumes, and settles what is left to them.
   *
   * @param screen whether a run may lose its first ones
   */
  VolumeLoader(ImageSet images, int[] selected, boolean screen, VolumeOptions asked, Workspace work)
      throws IOException {
    this.images = images;
    this.work = work;
    Survey all = new Survey(images, selected);
    RunSigns signs = new RunSigns(all, images.shape());
    options = asked.decided(signs, images.timeStep());
    if (asked.fmri() == null && (options.isRun() || selected.length >= RunSigns.LEAST_VOLUMES)) {
      notes.add(kind());
    }
    int early = screen && options.isRun() ? signs.unsteadyVolumes() : 0;
    volumes = Arrays.copyOfRange(selected, early, selected.length);
    survey = early == 0 ? all : new Survey(images, volumes);
    if (early > 0) {
      work.warn(
          Message.note(
              MessageCode.CHANNELS_LEFT_OUT,
              "left out the volumes before the steady state, which are brighter than the rest: ",
              Listing.of(Arrays.stream(selected, 0, early).mapToObj(this::name).toList()),
              advice("; ", option("channels", "1-"), " keeps them")));
    }
    repetitionTime = options.repetitionTime(images.timeStep(), work::warn);
  }

  private Message kind() {
    return options.isRun()
        ? Message.note(
            MessageCode.PREPROCESSED,
            "the volumes are taken as an fMRI run",
            advice("; for a stack of maps give ", option("preprocess", "none")))
        : Message.note(
            MessageCode.PREPROCESSED,
            "the volumes are taken as a stack of maps, and fitted as they are",
            advice("; for an fMRI run give ", option("preprocess", "fmri")));
  }

  private String name(int volume) {
    return images.channels().get(volume).name();
  }

  /** Loads some samples, and adds the options in force to a description. */
  Samples load(SampleRanges ranges, Timing timing, Map<String, Object> description)
      throws IOException {
    Voxels voxels =
        new Voxels(images, survey, ranges.within(images.samples(volumes)), options, work);
    if (voxels.isBrain()) {
      description.put("maskFound", true);
    }
    options.describe(repetitionTime, description);
    voxels.leftOut().forEach(work::warn);
    List<ChannelInfo> infos =
        Arrays.stream(volumes)
            .mapToObj(j -> new ChannelInfo(name(j), j, "", Optional.empty()))
            .toList();
    ImageLayout layout = images.layout(voxels.samples());
    Dataset data =
        timing.applyTo(
            Dataset.of(read(voxels.places(), survey.fitsFloats()))
                .withNames(infos.stream().map(ChannelInfo::name).toList())
                .withGrid(layout.grid()));
    notes.addAll(voxels.notes());
    VolumeLayout space = images.volumeLayout(voxels.samples(), survey.mean());
    return new Samples(
        options.isRun() ? prepared(data) : data,
        infos,
        voxels.missing(),
        layout.shape(),
        space::writeResult,
        space,
        notes);
  }

  private Dataset prepared(Dataset run) {
    double seconds = repetitionTime.orElseThrow();
    notes.add(
        Message.note(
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
    double count = (double) places.length * width;
    Limits.requireMemoryToFit(
        Limits.bytesToHold(0, count) + work.held(),
        places.length,
        count,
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
