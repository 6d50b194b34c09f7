"""Finds Java and Weir's jar, and makes the command line that starts one of its classes."""

from __future__ import annotations

import importlib.util
import locale
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from weir._errors import SolverError

_OLDEST = 17
_INSTALL = (
    f"install Java {_OLDEST} or later, as with 'apt install openjdk-17-jre-headless', "
    "'brew install openjdk' or 'conda install -c conda-forge openjdk'"
)


def jar() -> str:
    """Returns the path of Weir's jar, which a Spark session needs in ``spark.jars``."""
    package = Path(__file__).absolute().parent
    # The wheel has the jar in the package; spark-submit imports the package from the jar.
    for found in (os.environ.get("WEIR_JAR"), package / "weir.jar", package.parent):
        if found and os.path.isfile(found):
            return os.path.abspath(found)
    raise SolverError(f"{package} has no weir.jar; install the wheel, or set WEIR_JAR to the jar")


def command(main: str, *options: str) -> list[str]:
    """Returns the command that runs a main class. jobs/lib/java.sh explains the options."""
    own = shlex.split(" ".join(_variables("JAVA_OPTS", "WEIR_JAVA_OPTS")))
    given = " ".join(own + _variables("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"))
    defaults = [
        "-XX:-UsePerfData",
        "-Dfile.encoding=UTF-8",
        "-XX:MaxInlineLevel=6",
        "-XX:FreqInlineSize=150",
        "-XX:InlineSmallCode=1200",
        "-XX:LoopUnrollLimit=0",
        f"-XX:InitialRAMPercentage={_initial_percentage():.2f}",
        "-XX:GCTimeRatio=19",
        # The JVM's own messages would otherwise go to stdout.
        "-Xlog:disable",
        "-Xlog:all=error:stderr",
        "-XX:+DisplayVMOutputToStderr",
    ]
    if "MaxRAMPercentage" not in given:
        defaults.append("-XX:MaxRAMPercentage=75")
    if not re.search(r"-XX:\+Use\w*GC\b", given):
        defaults.append("-XX:+UseParallelGC")
    if os.path.isdir("/sys/kernel/mm/transparent_hugepage"):
        defaults.append("-XX:+UseTransparentHugePages")
    path = jar()
    if spark := spark_home():
        # They come last, so Java opens none of them until a run needs Parquet or a master.
        path += os.pathsep + os.path.join(spark, "jars", "*")
        path = os.pathsep.join(
            filter(None, [path, *_variables("HADOOP_CONF_DIR", "YARN_CONF_DIR")])
        )
    return [find(), *defaults, *options, *own, "-cp", path, main]


def _initial_percentage() -> float:
    if sys.platform != "linux":
        return 6
    return min(6, 100 * 2**30 / (os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")))


def spark_home() -> str | None:
    """Returns the Spark of SPARK_HOME or of PySpark, if there is one."""
    if home := os.environ.get("SPARK_HOME"):
        return home
    pyspark = importlib.util.find_spec("pyspark")
    return os.path.dirname(pyspark.origin) if pyspark and pyspark.origin else None


def environment() -> dict[str, str]:
    """Returns the variables for Java, which takes the encoding of file names from the locale."""
    if sys.platform == "linux" and locale.nl_langinfo(locale.CODESET) != "UTF-8":
        return {**os.environ, "LC_ALL": "C.UTF-8"}
    return dict(os.environ)


def find() -> str:
    """Returns the Java of JAVA_HOME, or else of the path or of this Python's environment."""
    home = os.environ.get("JAVA_HOME")
    if home:
        java = shutil.which("java", path=os.path.join(home, "bin"))
        if java is None:
            raise SolverError(
                f"JAVA_HOME is {home}, which has no bin/java; correct it or {_INSTALL}"
            )
    else:
        java = shutil.which("java") or shutil.which("java", path=os.path.join(sys.prefix, "bin"))
        if java is None:
            raise SolverError(f"Weir needs Java, and none was found; {_INSTALL}")
    version = _version(java)
    if version is None or version < _OLDEST:
        fault = "does not run" if version is None else f"is Java {version}"
        raise SolverError(f"{java} {fault}; {_INSTALL}, or point JAVA_HOME to one")
    return os.path.abspath(java)


def _version(java: str) -> int | None:
    # The file spares starting a JVM, but a wrapper script has none.
    release = Path(java).resolve().parent.parent / "release"
    try:
        text = release.read_text(errors="replace") if release.is_file() else ""
        if "JAVA_VERSION=" not in text:
            asked = subprocess.run([java, "-version"], capture_output=True, check=False)
            text = (asked.stderr + asked.stdout).decode(errors="replace")
    except OSError:
        return None
    found = re.search(r'(?:JAVA_VERSION=|version )"(?:1\.)?(\d+)', text)
    return int(found[1]) if found else None


def _variables(*names: str) -> list[str]:
    return [os.environ.get(name, "") for name in names]
