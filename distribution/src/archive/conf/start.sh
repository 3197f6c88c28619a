# Starts the JVM for mslcp. The launchers of the archive and of a checkout source this, having set:
#   java     the program to run
#   conf     this folder
#   lib      the folder of the jars
#   path     the class path
#   further  jars that follow it and are not cached, if any
#   samples  a folder of small problems in every format
#   caches   the folder in which start-up caches are kept

# In the C locale, a JVM cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# Runs Java without the user's options: a cache serves every later launch, whatever its options are.
plain_java() (
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  exec "$java" "$@" </dev/null
)

# Runs the training program with the options given. OpenBLAS is unpacked into the draft.
train() {
  plain_java -XX:+UseParallelGC "@$conf/jvm.options" "$@" \
    "-Dorg.bytedeco.javacpp.cachedir=$draft/natives" -Dorg.bytedeco.javacpp.cachedir.nosubdir=true \
    -cp "$path" org.mslcp.cli.Training "$samples" "$draft"
}

# Archives the classes that solves load: as an AOT cache from Java 25 on, and before that for CDS.
# The cache gets no machine code, since machines with other processors may share its folder.
fill_draft() {
  if ! train "-XX:AOTCacheOutput=$draft/classes.aot" \
    -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTStubCaching; then
    rm -f "$draft/classes.aot"
    train -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$draft/classes.list" || return
    plain_java -Xshare:dump "-XX:SharedClassListFile=$draft/classes.list" \
      "-XX:SharedArchiveFile=$draft/classes.jsa" -cp "$path" || return
  fi
  # JavaCPP unpacks one library under two names. As a link, it is loaded only once.
  [ ! -f "$draft/natives/libopenblas.so.0" ] || ln -sf libopenblas.so.0 "$draft/natives/libopenblas_nolapack.so.0"
}

# Makes the folder $cache whole or not at all. After a failure it is empty, so that none repeats.
make_cache() {
  draft=$cache.$$
  mkdir -p "$draft" 2>/dev/null || return 0
  [ ! -t 2 ] || echo 'mslcp: preparing for fast starts, which takes a few seconds once' >&2
  trap 'rm -rf "$draft"; exit 130' HUP INT TERM
  fill_draft >/dev/null 2>&1 || { rm -rf "$draft" && mkdir "$draft"; } 2>/dev/null || :
  [ -d "$cache" ] || mv "$draft" "$cache" 2>/dev/null || :
  # If another launch was faster, the draft is still there, or has been moved inside.
  rm -rf "$draft" "${cache:?}/${draft##*/}"
  trap - HUP INT TERM
}

# Whether the arguments name files, all of which are small. Packed ones count six times.
has_small_input() {
  found=
  for argument; do
    [ -f "$argument" ] || continue
    case $argument in
      *.gz | *.bz2 | *.xz | *.mat | *.hdf5) limit=100000 ;;
      *) limit=600000 ;;
    esac
    [ $(($(wc -c <"$argument"))) -le $limit ] || return 1
    found=yes
  done 2>/dev/null
  [ -n "$found" ]
}

# Sets the optimising compiler's thresholds to about $1 times the JVM's own.
delay_compiler() {
  compiler="-XX:Tier4InvocationThreshold=$((6000 * $1)) -XX:Tier4MinInvocationThreshold=$((600 * $1))
    -XX:Tier4CompileThreshold=$((15000 * $1)) -XX:Tier4BackEdgeThreshold=$((40000 * $1))"
}

# Becomes the JVM, with the command's arguments.
start() {
  compiler=
  small=
  command=${1:-}
  [ "${2:-}" != -AMPL ] || command=solve
  case $command in
    # A short solve ends before optimised code would repay its compilation. That of a small file is
    # usually short; if it is not, its loops soon pass even these thresholds.
    solve | csdp | verify | info | convert)
      if has_small_input "$@"; then
        small=yes
        delay_compiler 100
      else
        delay_compiler 10
      fi
      ;;
    # Many solves in one process repay it sooner.
    batch | bench) compiler=-XX:CompileThresholdScaling=0.3 ;;
  esac
  # A heap on huge pages grows with fewer faults. The JVM warns where it cannot have them.
  pages=
  if [ -z "$small" ] && read -r modes 2>/dev/null </sys/kernel/mm/transparent_hugepage/enabled; then
    case $modes in *'[madvise]'*) pages=-XX:+UseTransparentHugePages ;; esac
  fi
  # The JVM refuses two collectors, and two ways of sharing classes, so the user's choice replaces ours.
  chosen=" ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} ${MSLCP_JAVA_OPTS:-}"
  collector=-XX:+UseParallelGC
  sharing=yes
  case $chosen in
    # A file of options may hold either choice.
    *[[:space:]\"\']@* | *-XX:VMOptionsFile=* | *-XX:Flags=*) collector='' sharing='' ;;
    *-XX:?UseSerialGC* | *-XX:?UseParallelGC* | *-XX:?UseG1GC* | *-XX:?UseZGC* | *-XX:?UseShenandoahGC* | *-XX:?UseEpsilonGC*) collector= ;;
  esac
  case $chosen in
    *-Xshare* | *Archive* | *AOT*) sharing= ;;
  esac
  # Each Java and each set of jars has a cache of its own. Behind a shim, only the JVM can say which it is.
  key=$({
    plain_java -Xinternalversion || :
    LC_ALL=C TZ=UTC ls -lL "$(command -v "$java")" "$lib"/*.jar
  } 2>/dev/null | cksum)
  cache=$caches/${key%% *}
  # Pyomo waits only five seconds for the version.
  [ -d "$cache" ] || [ "$command" = -v ] || make_cache

  set -f
  # shellcheck disable=SC2086
  set -- ${MSLCP_JAVA_OPTS:-} -cp "$path${further:+:$further}" org.mslcp.cli.Main "$@"
  # The other backends, and a user who tells JavaCPP what to load, need JavaCPP's own loader.
  case "$*" in
    *--backend* | *bytedeco*) ;;
    *) set -- "-Dmslcp.natives=$cache/natives" "$@" ;;
  esac
  if [ -n "$sharing" ] && [ -f "$cache/classes.aot" ]; then
    set -- "-XX:AOTCache=$cache/classes.aot" '-Xlog:aot*=off' "$@"
  elif [ -n "$sharing" ] && [ -f "$cache/classes.jsa" ]; then
    set -- "-XX:SharedArchiveFile=$cache/classes.jsa" "$@"
  fi
  # shellcheck disable=SC2086
  exec "$java" $collector $compiler $pages "@$conf/jvm.options" "$@"
}
