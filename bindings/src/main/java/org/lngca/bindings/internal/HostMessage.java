package org.lngca.bindings.internal;

import java.util.List;
import org.lngca.Message;

/**
 * A warning, a note or an error in the words of the host's function.
 *
 * @param code as in docs/messages.md
 * @param options the function's arguments that the message is about
 */
public record HostMessage(String code, String text, String[] options) {
  static HostMessage of(Message message, HostSpelling spelling) {
    return new HostMessage(
        message.code().word(),
        message.text(spelling),
        message.options().stream()
            .flatMap(option -> spelling.argument(option).stream())
            .distinct()
            .toArray(String[]::new));
  }

  static HostMessage[] all(List<Message> messages, HostSpelling spelling) {
    return messages.stream().map(message -> of(message, spelling)).toArray(HostMessage[]::new);
  }
}
