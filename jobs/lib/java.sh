# shellcheck shell=bash
# Part of jobs/weir: chooses Java and its options. Sets java, jvm and its parts, and logging.

fail() {
  echo "weir: $*" >&2
  exit 1
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
  fail "java was not found; install Java 17 or later, or correct JAVA_HOME"

# Java takes the encoding of arguments and file names from the locale, and cron's is ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C.[Uu][Tt][Ff]*) ;;
  *) [[ $(locale charmap 2>&1) == UTF-8 ]] || export LC_ALL=C.UTF-8 ;;
esac

# The JVM reads JAVA_TOOL_OPTIONS by itself. Later options win, and -Xmx beats a percentage.
read -ra own_options <<<"${JAVA_OPTS:-} ${WEIR_JAVA_OPTS:-}"
callers="${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${own_options[*]:-}"
jvm=(-XX:-UsePerfData -Dfile.encoding=UTF-8 "-Djava.util.logging.config.file=$home/conf/logging.properties")
[[ $callers == *MaxRAMPercentage* ]] || jvm+=(-XX:MaxRAMPercentage=75)
# A heap that starts larger spares the collections that would copy rows while they are read. But a
# small run fills whatever it gets, so the heap starts at no more than 1 GB, and grows only while
# collecting takes over a twentieth of the time.
kilobytes=0
[[ ! -r /proc/meminfo ]] || read -r _ kilobytes _ </proc/meminfo
hundredths=$((kilobytes > 17000000 ? 10000 * 1048576 / kilobytes : 600))
jvm+=("-XX:InitialRAMPercentage=$((hundredths / 100)).$((hundredths / 10 % 10))$((hundredths % 10))" -XX:GCTimeRatio=19)
names_collector() { [[ $1 =~ -XX:\+Use[A-Za-z0-9]*GC([^A-Za-z]|$) ]]; }
names_collector "$callers" || jvm+=(-XX:+UseParallelGC)
pages=()
[[ ! -d /sys/kernel/mm/transparent_hugepage ]] || pages=(-XX:+UseTransparentHugePages)
# Most runs take seconds. With half the usual inlining and no unrolling, the hot code is compiled
# much sooner and runs as fast.
inlining=(-XX:MaxInlineLevel=6 -XX:FreqInlineSize=150 -XX:InlineSmallCode=1200 -XX:LoopUnrollLimit=0)
jvm+=("${inlining[@]}" ${pages[@]+"${pages[@]}"} ${own_options[@]+"${own_options[@]}"})
logging=-Dlog4j2.configurationFile=$home/conf/log4j2.properties

# Java cannot tell by itself whether stderr is a terminal.
if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then
  export WEIR_TERMINAL=1
else
  unset WEIR_TERMINAL
fi

# Succeeds for a routing that will end before the optimising compiler could pay for its counters.
# A search over all routes works in proportion to the network, so that has to be small too.
is_brief() {
  local before='' word size bytes=0 network=0 most=2000000
  [[ ${1:-} == route ]] || return 1
  for word; do
    case $word in
      -k* | all-pairs | cost | delay | --config* | --tolerance* | --time-limit* | --method* | --*=*) return 1 ;;
      --series | --policies | --classes) return 1 ;;
    esac
    if [[ $before =~ ^--(network|demands|paths)$ ]]; then
      [[ -f $word && -r $word ]] || return 1
      size=$(wc -c <"$word")
      # Such tables shrink about five times.
      [[ $word != *.gz ]] || size=$((5 * size))
      bytes=$((bytes + size))
      [[ $before != --network ]] || network=$size
    fi
    [[ $word != --paths ]] || most=30000000
    before=$word
  done
  ((bytes < most && (network < 30000 || most > 2000000)))
}

# Sets compiler to the JVM options for a command. Routings are mostly over in seconds, much of
# which Java would spend on profiles and on optimising code that is about to end. So the optimising
# compiler takes only code that has run 40 times as long as usual, and goes without a profile.
# Long routings lose nothing by that, but a long solve of a program does.
choose_compiler() {
  compiler=()
  case ${1:-} in route | failures | replay | upgrade) ;; *) return 0 ;; esac
  compiler=(-XX:Tier3InvocationThreshold=60 -XX:Tier3MinInvocationThreshold=16
    -XX:Tier3CompileThreshold=500 -XX:Tier3BackEdgeThreshold=5000)
  if is_brief "$@"; then
    compiler+=(-XX:TieredStopAtLevel=1)
  else
    compiler+=(-XX:Tier4InvocationThreshold=200000 -XX:Tier4MinInvocationThreshold=24000
      -XX:Tier4CompileThreshold=600000 -XX:Tier4BackEdgeThreshold=1600000
      -XX:+UnlockDiagnosticVMOptions -XX:-C1Profile{Branches,Calls,VirtualCalls,InlinedCalls,Checkcasts})
  fi
}
