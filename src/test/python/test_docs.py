"""The examples of the README and of docs/python.md, as they are written."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


def examples(page, spark):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    return "\n".join(block for block in blocks if ("pyspark" in block) == spark)


def run(command, job, folder):
    """Runs a job, and checks each comment on a print against what is printed."""
    (folder / "job.py").write_text(job)
    (folder / "sample-data").symlink_to(ROOT / "sample-data")
    done = subprocess.run([*command, "job.py"], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr[-3000:]
    promised = re.findall(r"^ *print\(.*\) +# (.*)", job, re.MULTILINE)
    assert promised
    assert [line for line in promised if line not in done.stdout.splitlines()] == [], done.stdout


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_run_with_pandas(page, tmp_path):
    run([sys.executable], examples(page, spark=False), tmp_path)


def test_the_example_runs_on_spark(loopback, tmp_path):
    import pyspark

    jar, submit = os.environ["WEIR_JAR"], Path(pyspark.__file__).parent / "bin/spark-submit"
    settings = [word for pair in loopback.items() for word in ("--conf", "=".join(pair))]
    command = [submit, *settings, "--jars", jar, "--py-files", jar]
    run(command, examples("docs/python.md", spark=True), tmp_path)
