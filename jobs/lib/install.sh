# shellcheck shell=bash
# Part of jobs/weir: finds the jar and Spark, and makes whichever is missing or stale.

# Waits for the lock on file descriptor 9, which is held until that is closed.
take_lock() {
  if command -v flock >/dev/null; then flock 9; else perl -e 'flock STDIN, 2' <&9; fi
}

cache_is_writable() {
  mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]
}

# Runs "$2" unless "$1" succeeds. Of two launchers that start at once, the second waits and skips it.
once() {
  "$1" && return
  cache_is_writable || fail "cannot write to $cache; run this once as its owner"
  (
    take_lock
    "$1" || "$2" 9>&-
  ) 9>"$cache/lock"
}

maven() {
  command -v mvn >/dev/null || fail "mvn was not found; install Maven 3.8 or later"
  # A caller's limits are meant for the solver, not for the build.
  if ! JAVA_TOOL_OPTIONS='' MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" \
    mvn --batch-mode --file "$pom" -Dlint.skip "-Dweir.build=$cache/build" \
    ${profile:+"-P$profile"} "$@" >"$cache/build.log" 2>&1 </dev/null; then
    grep -m 20 ERROR "$cache/build.log" >&2 || tail -n 20 "$cache/build.log" >&2
    fail "Maven failed; its whole output is in $cache/build.log"
  fi
}

# Sets jar; and pom, profile, spark_home and cache, the folder for all that the launcher makes.
find_jar() {
  profile=
  if [[ -d $home/src ]]; then
    if [[ ${WEIR_SPARK:-} == 3.5 ]] || compgen -G "${SPARK_HOME:-/-}/jars/spark-core_2.12-*" >/dev/null; then
      profile=spark-3.5
    fi
    pom=$home/pom.xml
    cache=$home/target/launcher${profile:+-$profile}
    jar=$cache/weir.jar
    once jar_is_current build_jar
  else
    jar=$(printf '%s\n' "$home"/lib/weir-*.jar | tail -n 1)
    [[ -f $jar ]] || fail "$home holds neither the sources nor lib/weir-*.jar; unpack the release again"
    [[ $jar != *-spark-3.5.jar ]] || profile=spark-3.5
    pom=$home/lib/pom.xml
    cache=$home/lib/cache
    [[ -w $home/lib ]] || cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/$(basename "$jar" .jar)
  fi
  spark_home=${SPARK_HOME:-$cache/spark}
}

jar_is_current() {
  [[ -f $jar && -f $cache/built && -z $(find "$pom" "$home/src/main" -newer "$cache/built" -print -quit) ]]
}

build_jar() {
  echo "weir: building, which takes a moment" >&2
  # A source that is saved during the build must still count as newer.
  touch "$cache/building"
  rm -rf "$cache/build"
  maven -Dmaven.test.skip -Dassembly.skipAssembly -Dweir.publish=false package
  # By renaming, so that a run under way keeps the jar that it opened.
  mv "$cache"/build/weir-*.jar "$jar"
  mv "$cache/building" "$cache/built"
}

# Makes sure of spark_home: the user's, or one assembled from the Maven dependencies.
find_spark() {
  if [[ -n ${SPARK_HOME:-} ]]; then
    [[ -d $SPARK_HOME ]] || fail "SPARK_HOME is $SPARK_HOME, which is no folder; correct it or unset it"
  else
    once spark_is_current assemble_spark
  fi
}

spark_is_current() {
  [[ -f $spark_home/RELEASE && ! $pom -nt $spark_home/RELEASE ]]
}

assemble_spark() {
  echo "weir: assembling Spark from its Maven dependencies" >&2
  rm -rf "$spark_home.new"
  maven "-Dweir.spark.home=$spark_home.new" dependency:copy-dependencies@spark-home
  touch "$spark_home.new/RELEASE"
  rm -rf "$spark_home"
  mv "$spark_home.new" "$spark_home"
}

# Sets class_archive to the JVM options that load the classes of a typical run ready-made.
find_class_archive() {
  archive=$cache/classes.jsa
  # The JVM passes over an archive that is empty or is another JVM's, and need not say so.
  class_archive=(-Xshare:auto -Xlog:disable "-Xlog:all=error:stderr" "-Xlog:cds*=off:stderr")
  if archive_is_current || cache_is_writable; then
    once archive_is_current record_archive
    [[ ! -s $archive ]] || class_archive+=("-XX:SharedArchiveFile=$archive")
  fi
}

archive_is_current() {
  [[ -f $archive && ! $jar -nt $archive && ! $java -nt $archive ]]
}

# The archive is made from a list of classes, since one that a run leaves at its exit would lack
# picocli's. It serves heaps whose pointers are as wide as here.
record_archive() {
  local list=$cache/classes.list
  {
    JAVA_TOOL_OPTIONS='' "$java" "-XX:DumpLoadedClassList=$list" -Xshare:off -XX:+UseParallelGC \
      -XX:TieredStopAtLevel=1 -cp "$jar" dev.weir.cli.TrainingRun "$home/sample-data" "$cache/sample" &&
      JAVA_TOOL_OPTIONS='' "$java" -Xshare:dump "-XX:SharedClassListFile=$list" -XX:MaxRAMPercentage=75 \
        "-XX:SharedArchiveFile=$archive.new" -cp "$jar"
  } >/dev/null 2>&1 </dev/null || rm -f "$archive.new"
  touch "$archive.new"
  mv -f "$archive.new" "$archive"
}
