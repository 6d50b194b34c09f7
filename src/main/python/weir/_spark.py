"""Runs a request in the JVM of the caller's Spark session."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Mapping
from typing import Any

from weir._errors import InputError


def is_table(value: object) -> bool:
    """Returns whether a value is a Spark DataFrame, without importing PySpark."""
    modules = map(sys.modules.get, ("pyspark.sql.dataframe", "pyspark.sql.connect.dataframe"))
    return any(module and isinstance(value, module.DataFrame) for module in modules)


def java_table(frame: Any) -> Any:
    if type(frame.sparkSession).__module__.startswith("pyspark.sql.connect"):
        raise InputError(
            "Spark Connect is not supported, since Weir runs in the driver's JVM; "
            "use spark-submit, or a classic session (spark.api.mode=classic)"
        )
    return frame._jdf


def data_frame(session: Any, table: Any) -> Any:
    from pyspark.sql import DataFrame

    return DataFrame(table.rows(), session)


def exchange(
    session: Any,
    request: Mapping[str, bytes],
    tables: Mapping[str, Any],
    show: Callable[[str], None],
) -> tuple[dict[str, bytes], Any]:
    """Returns the reply, and the call, which holds the reply's tables until it is closed."""
    entry_point = session._jvm.dev.weir.cli.python.SparkCall
    if type(entry_point).__name__ == "JavaPackage":
        raise ImportError(
            "the driver lacks Weir's classes; start Spark with --jars weir.jar, "
            "or set spark.jars to weir.jar()"
        )
    call = entry_point(session._jsparkSession, dict(request), dict(tables))
    try:
        # Waiting in Python, not in Java, lets Ctrl-C through.
        running = True
        while running:
            time.sleep(0.05)
            running = call.isRunning()
            for line in call.takeProgress().splitlines():
                show(line)
    except BaseException:
        call.cancel()
        raise
    return {name: bytes(content) for name, content in call.reply().items()}, call
