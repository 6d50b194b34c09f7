"""Tests on Spark take the module out of the jar that WEIR_JAR names. The others need the wheel."""

import os

import pytest


@pytest.fixture(scope="session")
def loopback():
    return {"spark.driver.bindAddress": "127.0.0.1", "spark.ui.enabled": "false"}


@pytest.fixture(scope="session")
def spark(loopback):
    from pyspark.sql import SparkSession

    jar = os.environ["WEIR_JAR"]
    settings = {"spark.jars": jar, "spark.submit.pyFiles": jar, **loopback}
    with SparkSession.builder.master("local[2]").config(map=settings).getOrCreate() as session:
        yield session
