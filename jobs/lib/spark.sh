# shellcheck shell=bash
# Part of jobs/weir: hands a run to spark-submit.

# Sets master, spark_options and wants_spark from the arguments and their --config file.
# Whatever is wrong with them is left for Weir itself to report.
read_spark_options() {
  master='' wants_spark=no spark_options=()
  local previous='' argument line
  local entry='^[[:space:]]*(--)?([a-z-]+)[[:space:]=]+(.*[^[:space:]])'
  for argument; do
    if [[ $previous == --config || $argument == --config=* ]] && [[ -f ${argument#--config=} ]]; then
      while IFS= read -r line || [[ -n $line ]]; do
        if [[ ${line#$'\xef\xbb\xbf'} =~ $entry ]]; then
          line=${BASH_REMATCH[3]}
          [[ $line != \"*\" && $line != \'*\' ]] || line=${line:1:${#line}-2}
          note_option "--${BASH_REMATCH[2]}" "$line"
        fi
      done < <(tr '\r' '\n' <"${argument#--config=}")
    fi
    previous=$argument
  done
  previous=
  for argument; do
    if [[ $argument == --*=* ]]; then
      note_option "${argument%%=*}" "${argument#*=}"
    else
      note_option "$previous" "$argument"
    fi
    previous=$argument
  done
}

note_option() {
  case $1=$2 in
    --master=local* | --master=yarn | --master=spark://* | --master=k8s://*) master=$2 ;;
    --conf=spark.*=*) spark_options+=(--conf "$2") ;;
    --engine=spark | *parquet* | *=*://*) wants_spark=yes ;;
  esac
}

# Prints the most heap that Java takes under the caller's options, as Spark writes sizes.
heap_size() {
  "$java" "${jvm[@]}" -XX:+PrintFlagsFinal -version 2>/dev/null |
    awk '$2 == "MaxHeapSize" { printf "%dm", $4 / 1048576 }'
}

# Replaces this process with the Spark driver.
submit() {
  find_spark
  if [[ $master == local* ]]; then
    export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
  fi
  if [[ $master == local* && $master != local-cluster* && -z ${SPARK_DRIVER_MEMORY:-} ]]; then
    # This driver is the executor too, so it gets the heap of a run without Spark.
    SPARK_DRIVER_MEMORY=$(heap_size)
    export SPARK_DRIVER_MEMORY
  fi
  # Spark puts an -Xmx of its own after the caller's. A later --conf still wins over this one.
  if [[ " ${own_options[*]:-}" == *" -Xmx"* ]]; then
    spark_options=(--conf "spark.driver.memory=$(heap_size)" ${spark_options[@]+"${spark_options[@]}"})
  fi
  tune_spark
  export SPARK_SUBMIT_OPTS="-Dfile.encoding=UTF-8 -Dsun.misc.unsafe.memory.access=allow \"$logging\" $tuning ${own_options[*]:-} ${SPARK_SUBMIT_OPTS:-}"
  # Spark reads the jar's place as a URI.
  local uri=${jar//%/%25}
  uri=${uri// /%20}
  local arguments=(${master:+--master "$master"} ${spark_options[@]+"${spark_options[@]}"}
    --class dev.weir.cli.Main "file:${uri//#/%23}" "$@")
  if [[ -x $spark_home/bin/spark-submit ]]; then
    exec "$spark_home/bin/spark-submit" "${arguments[@]}"
  fi
  submit_with_jars_alone "${arguments[@]}"
}

# Sets tuning to the driver's options, and through them those of any executors on this machine.
tune_spark() {
  tuning=${pages[*]:-}
  [[ $master == local* ]] || return 0
  tuning+=" ${inlining[*]}"
  local settings
  settings=$(grep -hsv '^[[:space:]]*#' {"${SPARK_CONF_DIR:-$spark_home/conf}","$home/conf"}/spark-defaults.conf || true)
  # A JVM that is told of two collectors does not start. conf/spark-defaults.conf says why this one.
  names_collector "$callers ${SPARK_SUBMIT_OPTS:-} ${spark_options[*]:-} $settings" ||
    tuning+=' -XX:+UseParallelGC -XX:NewRatio=7'
  tuning+=" \"-Dspark.executor.defaultJavaOptions=$tuning\""
}

# Does the work of bin/spark-submit: Spark's launcher prints the driver's command, NUL-separated.
submit_with_jars_alone() {
  local core=("$spark_home"/jars/spark-core_*.jar) command=() word
  [[ -f ${core[0]} ]] || fail "$spark_home holds no Spark; correct SPARK_HOME or unset it"
  local scala=${core[0]##*/spark-core_}
  export SPARK_HOME=$spark_home SPARK_SCALA_VERSION=${scala%%-*}
  export SPARK_CONF_DIR=${SPARK_CONF_DIR:-$home/conf}
  # local-cluster leaves its executors' logs here, and a copy of the jar with each.
  find "$cache/spark/work" -mindepth 1 -maxdepth 1 -mtime +7 -exec rm -rf {} + 2>/dev/null || true
  while IFS= read -r -d '' word; do
    # The JVM would warn of this module, which only Spark's machine learning uses.
    [[ $word == --add-modules=jdk.incubator.vector ]] || command+=("${word#$'\n'}")
  done < <("$java" -Xmx128m -XX:TieredStopAtLevel=1 "$logging" -cp "$spark_home/jars/*" \
    org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@")
  # Unless it is reaped here, Spark's launcher stays behind as a zombie child of the driver.
  wait "$!" 2>/dev/null || true
  ((${#command[@]} > 1)) || fail "Spark's launcher refused these settings"
  # The first word is empty: it marks the end of the launcher's own messages.
  exec "${command[@]:1}"
}
