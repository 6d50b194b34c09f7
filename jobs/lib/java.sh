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
