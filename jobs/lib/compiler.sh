# shellcheck shell=bash
# Part of jobs/weir: sets the JVM's compilers to suit the work that a command asks for.

# Prints the rows of a file that has a line for each, if it is small enough for that to be quick.
count_rows() {
  [[ -f $1 && -r $1 && $1 =~ \.(csv|tsv|graph|demands)$ ]] && (($(wc -c <"$1") < 2000000)) && wc -l <"$1"
}

# Prints about how many links the paths of a file cross in all, each named in some eight bytes.
count_hops() {
  local bytes
  [[ -f $1 && -r $1 ]] || return 1
  case $1 in
    *.csv) bytes=$(wc -c <"$1") ;;
    *.csv.gz) read -r _ bytes _ < <(gzip -lq -- "$1" 2>/dev/null) || return 1 ;;
    *) return 1 ;;
  esac
  echo $((bytes / 8))
}

# Prints the work of a plain routing or study, in hops. Fails where an option could multiply it.
estimate_work() {
  local command=$1 network='' demands='' paths='' objective=fair links pairs
  shift
  while (($#)); do
    case $1 in
      --raw | --quiet | -q) shift && continue ;;
      --network) network=${2:-} ;;
      --demands) demands=${2:-} ;;
      --paths) paths=${2:-} ;;
      --objective) objective=${2:-} ;;
      --nodes | --demand-scale | --down | --keep | --warm-start | --time-limit | --out) ;;
      *) return 1 ;;
    esac
    shift 2 || return 1
  done
  case $command:$objective:${paths:+paths} in
    route:fair:* | route:throughput:* | route:utilization:* | failures:utilization:) ;;
    *) return 1 ;;
  esac
  if [[ -n $paths ]]; then
    count_hops "$paths"
  else
    # Searches and iterations both grow with the network. A scenario costs a twentieth of a routing.
    links=$(count_rows "$network") && pairs=$(count_rows "$demands") || return 1
    [[ $command == route ]] || pairs=$((pairs * links / 20))
    echo $((pairs * links / 8))
  fi
}

# Sets compiler to the JVM options for a command. Routings are mostly over in seconds, much of
# which Java would spend on profiles and on optimising code that is about to end. So the optimising
# compiler takes only code that has run 40 times as long as usual, and goes without a profile. Work
# of about a second is up to a third quicker without that compiler and its counters.
# Long routings lose nothing by this, but a program's iterations would take up to twice as long.
choose_compiler() {
  local work
  compiler=()
  case ${1:-} in route | failures | replay | upgrade) ;; *) return 0 ;; esac
  compiler=(-XX:Tier3InvocationThreshold=60 -XX:Tier3MinInvocationThreshold=16
    -XX:Tier3CompileThreshold=500 -XX:Tier3BackEdgeThreshold=5000)
  if work=$(estimate_work "$@") && ((work < 2000000)); then
    compiler+=(-XX:TieredStopAtLevel=1)
  else
    compiler+=(-XX:Tier4InvocationThreshold=200000 -XX:Tier4MinInvocationThreshold=24000
      -XX:Tier4CompileThreshold=600000 -XX:Tier4BackEdgeThreshold=1600000
      -XX:+UnlockDiagnosticVMOptions -XX:-C1Profile{Branches,Calls,VirtualCalls,InlinedCalls,Checkcasts})
  fi
}
