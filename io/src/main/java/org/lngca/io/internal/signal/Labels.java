package org.lngca.io.internal.signal;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a channel's label shows it to hold, as amplifiers and consumer headsets spell it. */
public final class Labels {
  public static final String TRIGGER = "trigger";
  public static final String ANNOTATIONS = "annotations";
  public static final String TIME = "time";
  public static final String COUNTER = "counter";
  public static final String MEG_REFERENCE = "MEG reference";
  private static final String QUALITY = "contact quality";
  private static final String STATE = "device state";

  /** What holds no measurement, and is never analysed unless it is asked for. */
  public static final Set<String> CODES =
      Set.of(TRIGGER, ANNOTATIONS, TIME, COUNTER, QUALITY, STATE);

  private static final Pattern BODY = Pattern.compile("(?i)(?<![a-z])[a-z]?(EOG|ECG|EKG|EMG)");

  private static final Pattern BRAIN =
      Pattern.compile("(?i)[is]?eeg|ecog|dbs|lfp|(meg(?!ref)|nirs).*");

  private static final Pattern ELECTRODE =
      Pattern.compile(
          "(?i)(EEG[ ._-]?|RAW_)?(Fp|AF|FC|FT|CP|TP|PO|[FCTPO])(z|\\d\\d?)|E[EX]G[ ._]?(Channel)?["
              + " ._]?\\d+");

  /** Emotiv puts "EEG." before every label of its main stream. */
  private static final List<Rule> RULES =
      List.of(
          new Rule(ANNOTATIONS, "[EB]DF Annotations"),
          new Rule(
              TRIGGER,
              "((dig|stim)[ ._-]?)?(d?trig(ger)?s?|trg|ttl|status|markers?|events?|sti|stim|sync)"
                  + "[ ._-]?(channel|codes?|id|index|type|value(int)?|hardware)?[ ._-]?\\d*"),
          // The MEG systems of CTF, 4D, Yokogawa, ITAB and Neuromag.
          new Rule(TRIGGER, "(UPPT|UDIO)\\d+(-\\d+)?|(analog|digital) trigger"),
          new Rule(MEG_REFERENCE, "(?-i)M[LRC]?[xyz]a?A|G[xyz]{2}A|RM\\d{3}|REF_\\d{3}"),
          new Rule("head position", "(HLC|CHPI|QUAT)\\d{3,4}(-\\d+)?|headloc.*"),
          new Rule("auxiliary", "(UADC|SCLK|SYS)\\d{2,3}(-\\d+)?|IAS_\\w+"),
          new Rule(TIME, "((original|or|unix|lsl)[ _]?)?time[ _]?stamps?([^a-z].*)?"),
          new Rule(COUNTER, "counter|epoch|(sample|packet)[ _]?(index|counter|number)"),
          new Rule(QUALITY, "raw_?cq|([ce]q|hsi)[._].+"),
          new Rule(STATE, "interpolated|headbandon|battery.*|not used(-\\d+)?"),
          new Rule(
              "derived",
              "(delta|theta|alpha|beta|gamma)_.+|(pow|pm|mc|fe)\\..+|mellow|concentration"),
          // The signal types of the EDF+ standard texts, and the sensors of common amplifiers.
          new Rule(
              "auxiliary",
              "(ERG|Ergo|MCG|Temp|Resp|SaO2|SpO2|Light|Sound|GSR|EDA|Plet|Pleth|PPG|Pulse|Photic"
                  + "|(Acc|Accel|Accelerometer|Gyro)[ _-]?[xyz]|(Accel|Analog|Digital) Channel|MOT"
                  + "|(Left |Right )?Aux|Misc|Other|Optics|Heart_Rate)([^a-z].*)?"));

  private record Rule(String kind, Pattern pattern) {
    Rule(String kind, String pattern) {
      this(kind, Pattern.compile("(?i)(EEG\\.)?(" + pattern + ")"));
    }
  }

  private Labels() {}

  /** Returns what a label or a type shows a channel to hold, or null if that may be the brain. */
  public static @Nullable String kind(String label) {
    Matcher body = BODY.matcher(label);
    return body.find() ? body.group(1).toUpperCase(Locale.ROOT).replace('K', 'C') : ofDevice(label);
  }

  /** As {@link #kind}, but takes the electrodes on the eyes, the heart and muscles as signals. */
  public static @Nullable String ofDevice(String label) {
    return RULES.stream()
        .filter(rule -> rule.pattern().matcher(label).matches())
        .map(Rule::kind)
        .findFirst()
        .orElse(null);
  }

  /** Returns whether a channel's type is one of the brain. */
  public static boolean isBrain(String type) {
    return BRAIN.matcher(type).matches();
  }

  /** Returns what a channel of any other type holds. */
  static String ofType(String type) {
    return type.matches("(?i)megref.*|ref(mag|grad|planar)")
        ? MEG_REFERENCE
        : Objects.requireNonNullElse(kind(type), "of type " + type);
  }

  public static boolean isTrigger(String label) {
    return TRIGGER.equals(kind(label));
  }

  public static boolean isAnnotations(String label) {
    return ANNOTATIONS.equals(kind(label));
  }

  /** Returns whether a table is EEG. In any other, Temp or Status may be just what is studied. */
  static boolean areOfEeg(List<Channel> channels) {
    return channels.stream().filter(channel -> ELECTRODE.matcher(channel.name()).matches()).count()
        > 1;
  }
}
