package org.lngca.internal.group;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lngca.Message;
import org.lngca.MessageCode;

/** Shortens the warnings of many subjects to the first of each code. */
public final class Complaints {
  private final Map<MessageCode, Complaint> byCode = new LinkedHashMap<>();

  private record Complaint(Message first, Set<String> subjects) {
    Message message() {
      int more = subjects.size() - 1;
      return Message.of(
          first.code(),
          "in " + subjects.iterator().next(),
          more == 0 ? "" : " (and likewise " + more + " more)",
          ": ",
          first);
    }
  }

  public void add(String subject, List<Message> warnings) {
    for (Message warning : warnings) {
      byCode
          .computeIfAbsent(warning.code(), code -> new Complaint(warning, new LinkedHashSet<>()))
          .subjects()
          .add(subject);
    }
  }

  public List<Message> messages() {
    return byCode.values().stream().map(Complaint::message).toList();
  }
}
