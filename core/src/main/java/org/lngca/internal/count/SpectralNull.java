package org.lngca.internal.count;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.estimation.Charge;
import org.lngca.internal.estimation.Effort;
import org.lngca.internal.spans.Epochs;
import org.lngca.internal.tensor.Scope;
import org.lngca.internal.whitening.TimeAxes;
import org.lngca.internal.whitening.WhiteData;
import org.lngca.spi.Contrast;

/** What the two nulls of a time series share. Their noise keeps its auto- and cross-spectra. */
public abstract sealed class SpectralNull implements Null permits SeriesNull, EpochNull {
  private final WhiteData white;
  private final Set<Rule> rules;
  private @Nullable TimeAxes axes;

  SpectralNull(WhiteData white, Set<Rule> rules) {
    this.rules = rules;
    this.white = white;
  }

  /** Returns the null across epochs if the data has enough of one length, or else along time. */
  public static Null of(WhiteData white, Set<Rule> rules) {
    int epochs = Epochs.count(white.rows().count(), white.segmentStarts(), white.samplingRate());
    return epochs > 1 && rules.contains(Rule.EPOCH_BLEND)
        ? new EpochNull(white, rules, epochs)
        : new SeriesNull(white, rules);
  }

  final boolean follows(Rule rule) {
    return rules.contains(rule);
  }

  /** Returns the rows that begin the stretches whose edges the resamples cannot imitate. */
  abstract List<Integer> stretches();

  @Override
  public final WhiteData white() {
    return white;
  }

  @Override
  public final double[][] firstStart(double[][] directions) {
    return follows(Rule.TIME_AXES) ? axes().within(directions) : new double[0][];
  }

  @Override
  public final double independentSamples() {
    return white.rows().count() / axes().memory();
  }

  /** The transforms of a resample cost about as much as its fit. */
  @Override
  public final double affordableResamples() {
    return Null.super.affordableResamples() / 2;
  }

  private TimeAxes axes() {
    if (axes == null) {
      axes = white.timeAxes();
    }
    return axes;
  }

  @Override
  public final List<Charge> charges() {
    return follows(Rule.TONE_CHARGE) ? List.of(new ToneCharge(Tones.NONE)) : List.of();
  }

  @Override
  public final List<Charge> dataCharges(Contrast contrast, Scope scope) {
    List<Charge> charges = new ArrayList<>();
    if (follows(Rule.EDGES)) {
      charges.add(EdgeCharge.of(white, stretches(), contrast, scope));
    }
    if (follows(Rule.TONE_CHARGE)) {
      charges.add(new ToneCharge(follows(Rule.TONES) ? Tones.in(white, stretches()) : Tones.NONE));
    }
    return charges;
  }

  @Override
  public final List<Message> cautions(Selection selection) {
    if (stretches().size() == 1
        || Effort.suitsMoments(independentSamples(), white.rank())
        || selection.verdicts().stream().noneMatch(Verdict::rejected)) {
      return List.of();
    }
    return List.of(
        Message.of(
            MessageCode.DEPENDENT_SAMPLES,
            "the "
                + stretches().size()
                + " stretches have few independent samples for so many channels",
            ", so a direction can single one out, and the count may be too high",
            advice("; a lower ", option("rank"), " helps")));
  }

  @Override
  public void describe(Map<String, Object> settings) {
    settings.put("null", "spectral");
    settings.put("keepEdges", !follows(Rule.EDGES));
  }
}
