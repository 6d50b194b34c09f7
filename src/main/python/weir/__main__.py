"""The command ``weir``."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

from weir import _java
from weir._errors import SolverError


def main() -> int:
    """Runs the jar's command line, with the Spark of SPARK_HOME or of PySpark if there is one."""
    conf = Path(__file__).with_name("conf")
    spark = _java.spark_home()
    options = [
        f"@{conf / 'spark-jvm.options'}",
        f"-Dlog4j2.configurationFile={(conf / 'log4j2.properties').as_uri()}",
        f"-Djava.util.logging.config.file={conf / 'logging.properties'}",
    ]
    try:
        command = _java.command("dev.weir.cli.Main", *(options if spark else []))
    except SolverError as fault:
        print(f"weir: {fault}", file=sys.stderr)
        return 1
    command += sys.argv[1:]
    environment = _java.environment()
    if spark:
        environment["SPARK_HOME"] = spark
    if sys.stderr.isatty() and os.environ.get("TERM", "dumb") != "dumb":
        environment["WEIR_TERMINAL"] = "1"
    if os.name == "posix":
        # Signals and the exit code are then Java's own.
        os.execve(command[0], command, environment)
    return subprocess.call(command, env=environment)


if __name__ == "__main__":
    sys.exit(main())
