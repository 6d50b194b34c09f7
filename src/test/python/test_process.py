"""The JVM beside Python: how it is found, stopped and left behind."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

import weir

BACKBONE = Path(__file__).parents[3] / "sample-data/backbone"
FILES = (str(BACKBONE / "links.csv"), str(BACKBONE / "demands.csv"))
PROGRAM = str(BACKBONE.with_name("two-flows"))
ENDLESS = {"method": "subgradient", "k": 2, "tolerance": 0, "time_limit": 120}


def python(code, **environment):
    return subprocess.Popen(
        [sys.executable, "-c", "import weir\n" + code],
        env={**os.environ, **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def test_calls_share_one_jvm_that_opens_no_port():
    with ThreadPoolExecutor(3) as threads:
        answers = list(threads.map(weir.solve, [PROGRAM] * 3))

    assert [each.status for each in answers] == ["optimal"] * 3
    (java,) = psutil.Process().children()
    assert java.net_connections("inet") == []


def test_ctrl_c_stops_a_solve_saves_its_checkpoint_and_leaves_the_module_usable(tmp_path):
    def press_once_it_iterates():
        while not list(tmp_path.glob("*/manifest")):
            time.sleep(0.05)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    earlier = weir.solve(PROGRAM)
    threading.Thread(target=press_once_it_iterates, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        weir.route(*FILES, checkpoint_dir=tmp_path, **ENDLESS)

    assert psutil.Process().children() == []
    assert weir.solve(PROGRAM, warm_start=earlier).status == "optimal"
    resumed = weir.route(*FILES, checkpoint_dir=tmp_path, **{**ENDLESS, "time_limit": 0})
    assert resumed.resumed_from >= 1000


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_process_or_file_outlives_python(ending, tmp_path):
    places = {"TMPDIR": str(tmp_path), "WEIR_JAVA_OPTS": f"-Djava.io.tmpdir={tmp_path}"}
    with python(f"weir.route(*{FILES}, verbose=True, **{ENDLESS})", **places) as child:
        assert child.stdout.readline().startswith("iteration")
        (java,) = psutil.Process(child.pid).children()
        child.send_signal(ending)
        child.communicate()

    deadline = time.monotonic() + 30
    while is_alive(java) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_alive(java)
    assert list(tmp_path.iterdir()) == []


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_forked_child_has_a_jvm_of_its_own():
    code = f"""
import multiprocessing
weir.solve({PROGRAM!r})
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.apply(weir.solve, [{PROGRAM!r}]).status, weir.solve({PROGRAM!r}).status)
"""
    assert python(code).communicate(timeout=120)[0].endswith("optimal optimal\n")


def test_a_jvm_that_has_died_is_replaced():
    weir.solve(PROGRAM)
    (java,) = psutil.Process().children()
    java.kill()
    os.waitid(os.P_PID, java.pid, os.WEXITED | os.WNOWAIT)

    assert weir.solve(PROGRAM).status == "optimal"


@pytest.mark.parametrize(
    ("version", "message"),
    [(None, "has no bin/java"), ("1.8.0_392", "is Java 8"), ("11.0.2", "is Java 11")],
)
def test_a_missing_or_old_java_gets_a_message_that_says_what_to_install(version, message, tmp_path):
    if version:
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin/java").write_text(f"#!/bin/sh\necho 'openjdk version \"{version}\"' >&2\n")
        (tmp_path / "bin/java").chmod(0o755)

    for code in (f"weir.solve({PROGRAM!r})", "import weir.__main__; weir.__main__.main()"):
        said = python(code, JAVA_HOME=str(tmp_path)).communicate()[0]
        assert message in said
        assert "install Java 17 or later" in said


def test_a_jvm_that_cannot_start_says_why():
    said = python(f"weir.solve({PROGRAM!r})", WEIR_JAVA_OPTS="-XX:+Nonsense").communicate()[0]
    assert "SolverError" in said
    assert "Nonsense" in said
