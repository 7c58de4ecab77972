# shellcheck shell=bash
# Finds and starts the JVM, for the checkout's launcher and the packages' alike. Source this file.

launch_config=$(dirname "${BASH_SOURCE[0]}")
launch_java_command=${JAVA_HOME:+$JAVA_HOME/bin/}java

launch_fail() {
  echo "lngca: error: $1" >&2
  exit 1
}

command -v "$launch_java_command" >/dev/null ||
  launch_fail "cannot find $launch_java_command; install JDK 17 or later, or set JAVA_HOME to it"

# Under an ASCII locale, Java 17 cannot open a file whose name has other characters.
if [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then export LC_ALL=C.UTF-8; fi

# Replaces this process by the JVM, with these further options, main class and arguments.
launch_jvm() {
  local options extra
  # The serial collector grows the heap only for live data, so small jobs stay small although the
  # limit is most of the machine. The JVM refuses to start if it is given two collectors.
  options=("@$launch_config/jvm.options")
  if [[ ! "${LNGCA_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" =~ \+Use[A-Za-z0-9]+GC ]]; then
    options+=(-XX:+UseSerialGC -Xms64m -Xmn32m)
  fi
  # The numerics are native, and the rest is spread so thinly that the optimising compiler takes
  # more time than it saves, unless there are many inputs.
  if [[ "$* " == *'org.lngca.cli.Main '* && ! "$* " =~ cli\.Main\ (batch|group|doctor)\  ]]; then
    options+=(-XX:TieredStopAtLevel=1)
  fi
  # The JVM's own warnings go to standard output by default, where they would break --json. A class
  # archive that does not suit this JVM is no cause for one.
  options+=(-Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -XX:+DisplayVMOutputToStderr)
  if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then options+=(-Dlngca.terminal=true); fi
  read -r -a extra <<<"${LNGCA_JAVA_OPTS:-}"
  exec "$launch_java_command" "${options[@]}" ${extra[@]+"${extra[@]}"} "$@"
}
