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
# A heap that starts larger spares the collections that would copy rows while they are read.
jvm+=(-XX:InitialRAMPercentage=6)
names_collector() { [[ $1 =~ -XX:\+Use[A-Za-z0-9]*GC([^A-Za-z]|$) ]]; }
names_collector "$callers" || jvm+=(-XX:+UseParallelGC)
pages=()
[[ ! -d /sys/kernel/mm/transparent_hugepage ]] || pages=(-XX:+UseTransparentHugePages)
# Most runs take seconds. Without deep inlining and unrolling, the hot code is compiled much sooner.
inlining=(-XX:MaxInlineLevel=3 -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 -XX:LoopUnrollLimit=0)
jvm+=("${inlining[@]}" ${pages[@]+"${pages[@]}"} ${own_options[@]+"${own_options[@]}"})
logging=-Dlog4j2.configurationFile=$home/conf/log4j2.properties

# Java cannot tell by itself whether stderr is a terminal.
if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then
  export WEIR_TERMINAL=1
else
  unset WEIR_TERMINAL
fi

# Sets compiler to the JVM options for a routing of small files and no option that makes it
# long. It ends before the optimising compiler would pay for its profiling, so that is left off.
choose_compiler() {
  compiler=()
  local before='' word bytes=0 most=2000000
  [[ ${1:-} == route ]] || return 0
  for word; do
    case $word in -k* | all-pairs | cost | delay | --config* | --tolerance* | --time-limit* | --method* | --*=*) return 0 ;; esac
    if [[ $before =~ ^--(network|demands|paths)$ ]]; then
      [[ -f $word && -r $word ]] || return 0
      bytes=$((bytes + $(wc -c <"$word")))
    fi
    # Paths that are given take bytes, and spare the search for them.
    [[ $word != --paths ]] || most=8000000
    before=$word
  done
  if ((bytes < most)); then
    compiler=(-XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=60 -XX:Tier3MinInvocationThreshold=16
      -XX:Tier3CompileThreshold=500 -XX:Tier3BackEdgeThreshold=5000)
  fi
}
