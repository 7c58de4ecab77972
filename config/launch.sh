# shellcheck shell=bash
# Builds a Maven module when it is out of date, and runs it. Source this file, then call
#
#     launch MODULE MAIN_CLASS [ARGUMENT...]
#
# JAVA_HOME picks the JDK. LNGCA_JAVA_OPTS adds JVM options, which override the ones here.
# LNGCA_CLASSPATH adds jars, such as another backend's.
#
# MODULE/target/launch holds copies of the project's jars, so that a build never changes a jar under
# a running command, the lists of those modules and of the libraries, and a class archive.

launch_root=$(CDPATH='' cd -P -- "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck source=config/jvm.sh
source "$launch_root/config/jvm.sh"

# Succeeds if the last build of a module is complete and no source has changed since it began.
launch_is_current() {
  local state=$launch_root/$1/target/launch entry
  local sources=("$launch_root/pom.xml")
  [[ -f $state/stamp ]] || return 1
  while IFS= read -r entry; do
    [[ -f $state/$entry.jar ]] || return 1
    sources+=("$launch_root/$entry/pom.xml" "$launch_root/$entry/src/main")
  done <"$state/modules"
  while IFS= read -r entry; do
    [[ -f $entry ]] || return 1
  done <"$state/libraries"
  [[ -z $(find "${sources[@]}" -newer "$state/stamp" -print -quit 2>&1) ]]
}

# Copies one module's jar into the launch folder, under a new inode.
launch_keep_jar() {
  local state=$1 module=$2 jar=$3
  cp "$jar" "$state/jar.new"
  mv "$state/jar.new" "$state/$module.jar"
  echo "$module" >>"$state/modules.new"
}

launch_build() {
  local module=$1 state=$launch_root/$1/target/launch entry newest='' entries
  command -v mvn >/dev/null || launch_fail "building needs Maven, but mvn is not on the PATH"
  echo "lngca: building (only after a change; the first time also downloads libraries)" >&2
  mkdir -p "$state"
  rm -rf "$state/stamp" "$state/classes.jsa" "$state/training"
  touch "$state/stamp.new"
  if ! (cd "$launch_root" && mvn --batch-mode --quiet --projects "$module" --also-make \
    -Dmaven.test.skip=true -DincludeScope=runtime -Dmdep.outputFile=target/classpath.txt \
    package dependency:build-classpath) </dev/null >"$state/build.log" 2>&1 9>&-; then
    cat "$state/build.log" >&2
    launch_fail "the build failed"
  fi

  : >"$state/modules.new"
  : >"$state/libraries.new"
  for entry in "$launch_root/$module"/target/lngca-*.jar; do
    if [[ $entry == *-sources.jar || $entry == *-javadoc.jar ]]; then continue; fi
    if [[ -z $newest || $entry -nt $newest ]]; then newest=$entry; fi
  done
  launch_keep_jar "$state" "$module" "$newest"
  IFS=: read -r -a entries <<<"$(<"$launch_root/$module/target/classpath.txt")"
  for entry in "${entries[@]}"; do
    if [[ $entry == "$launch_root"/*/target/*.jar ]]; then
      launch_keep_jar "$state" "$(basename "${entry%/target/*}")" "$entry"
    else
      echo "$entry" >>"$state/libraries.new"
    fi
  done
  for entry in modules libraries stamp; do
    mv "$state/$entry.new" "$state/$entry"
  done
}

# Waits for the lock on descriptor 9. The system releases it even if this process is killed.
launch_lock() {
  if command -v flock >/dev/null; then
    flock 9
  else
    perl -e 'open(my $lock, ">&=", 9) or die $!; flock($lock, 2) or die $!'
  fi
}

# Replaces this process by the JVM, with these options, main class and arguments.
launch_java() {
  local state=$1 classpath='' entry
  shift
  while IFS= read -r entry; do classpath+=$state/$entry.jar:; done <"$state/modules"
  while IFS= read -r entry; do classpath+=$entry:; done <"$state/libraries"
  launch_jvm -cp "${classpath%:}${LNGCA_CLASSPATH:+:$LNGCA_CLASSPATH}" "$@"
}

# Archives the classes that small fits of a table and of a recording load, for a quicker start.
# The command works without the archive, so a failure here is none.
launch_archive() {
  local state=$1 main=$2 work=$1/training
  # The archive would suit only runs with the same further jars.
  local LNGCA_CLASSPATH=''
  mkdir -p "$work"
  # To archive a lambda links the classes that it names, and picocli's are then too old to archive.
  (launch_java "$state" -XX:DumpLoadedClassList="$work/all" "${main%.*}.Rehearsal" "$work") &&
    grep -v '^@lambda-proxy.*picocli' "$work/all" >"$work/list" &&
    (launch_java "$state" -Xshare:dump -XX:SharedClassListFile="$work/list" \
      -XX:SharedArchiveFile="$work/classes.jsa") &&
    mv -f "$work/classes.jsa" "$state/classes.jsa"
  rm -rf "$work"
}

# Builds a module unless it is current.
launch_update() {
  local module=$1 main=$2 state=$launch_root/$1/target/launch
  if ! launch_is_current "$module"; then
    [[ -w $launch_root ]] || launch_fail "a build is needed, but $launch_root is not writable"
    {
      launch_lock
      if ! launch_is_current "$module"; then
        launch_build "$module"
        if [[ $module == cli ]]; then
          launch_archive "$state" "$main" </dev/null >>"$state/build.log" 2>&1 9>&- || true
        fi
      fi
    } 9>"$launch_root/.build.lock"
  fi
}

launch() {
  local module=$1 main=$2 state=$launch_root/$1/target/launch
  shift 2
  launch_update "$module" "$main"
  if [[ -f $state/classes.jsa ]]; then
    launch_java "$state" -XX:SharedArchiveFile="$state/classes.jsa" "$main" "$@"
  fi
  launch_java "$state" "$main" "$@"
}
