"""The commands on HDFS, and on YARN in cluster mode. `.ci/run yarn` installs what this needs."""

import getpass
import json
import os
import re
import shlex
import shutil
import subprocess
import time
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener
from xml.etree import ElementTree

import pyspark
import pytest

ROOT = Path(__file__).parents[3]
SPARK_HOME = Path(pyspark.__file__).parent
JAVA = ["java", f"@{ROOT}/conf/spark-jvm.options", "-XX:TieredStopAtLevel=1", "-Xmx1g"]
JARS = f"{ROOT}/target/hadoop/*"
TABLES = ("links", "demands", "paths")
ROUTE = "route --network /in/links.csv --demands /in/demands.csv --paths /in/paths.csv"
PATIENCE_SECONDS = 900

# Yu and Neely's optimum for their network.
OPTIMUM = 1.65687


def request(url, method="GET", body=None):
    headers = {"Content-Type": "application/octet-stream"}
    with build_opener(ProxyHandler({})).open(Request(url, body, headers, method=method)) as reply:
        return reply.read()


def until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return found


class Cluster:
    def __init__(self, home):
        self.home = home
        site = ElementTree.parse(home / "core-site.xml").getroot()
        settings = {each.findtext("name"): each.findtext("value") for each in site}
        self.hdfs = f"http://{settings['dfs.namenode.http-address']}/webhdfs/v1"
        shutil.copy(home / "core-site.xml", home / "yarn-site.xml")

    def file(self, path, operation, method="GET", body=None):
        url = f"{self.hdfs}{path}?op={operation}&user.name={getpass.getuser()}"
        return request(url, method, body)

    def upload(self, path, content):
        place = json.loads(self.file(path, "CREATE&noredirect=true", "PUT"))["Location"]
        request(place, "PUT", content)

    def list(self, folder):
        try:
            found = json.loads(self.file(folder, "LISTSTATUS"))["FileStatuses"]["FileStatus"]
        except HTTPError as error:
            assert error.code == 404
            return []
        return [each["pathSuffix"] for each in found]

    def summary(self, folder):
        return json.loads(self.file(f"{folder}/summary.json", "OPEN"))

    def run(self, script, arguments, **variables):
        """Returns the exit code and the output of a script in jobs."""
        variables.update(
            HADOOP_CONF_DIR=str(self.home), SPARK_HOME=str(SPARK_HOME), SPARK_LOCAL_IP="127.0.0.1"
        )
        done = subprocess.run(
            [ROOT / "jobs" / script, *shlex.split(arguments)],
            env=os.environ | variables,
            cwd=self.home,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=PATIENCE_SECONDS,
            check=False,
        )
        return done.returncode, done.stdout

    def submit(self, command, executors=1, wait=True):
        """Returns the id of the application, and the exit code and output of jobs/submit."""
        settings = {
            "yarn.jars": f"local:{SPARK_HOME}/jars/*",
            "yarn.submit.waitAppCompletion": wait,
            "yarn.am.waitTime": f"{PATIENCE_SECONDS}s",
            "yarn.appMasterEnv.SPARK_LOCAL_IP": "127.0.0.1",
            "executorEnv.SPARK_LOCAL_IP": "127.0.0.1",
            "driver.bindAddress": "127.0.0.1",
            "ui.enabled": False,
            "driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
            "executor.extraJavaOptions": "-XX:TieredStopAtLevel=1",
        }
        options = " ".join(f"--conf 'spark.{key}={value}'" for key, value in settings.items())
        place = f"--master yarn --deploy-mode cluster --num-executors {executors}"
        code, output = self.run("submit", f"{place} {options} -- {command}")
        application = re.search(r"Submitted application (application_\w+)", output)
        assert application, output
        return application[1], code, output

    def attempts(self, application):
        return len(list(self.home.glob(f"target/**/*-logDir-*/{application}/container_*_000001")))

    def kill(self, application):
        yarn = [
            *JAVA,
            "-cp",
            f"{self.home}:{JARS}",
            "org.apache.hadoop.yarn.client.cli.ApplicationCLI",
        ]
        subprocess.run([*yarn, "application", "-kill", application], check=True)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    home = tmp_path_factory.mktemp("hadoop")
    with (
        (home / "log").open("w") as log,
        subprocess.Popen(
            [*JAVA, "-cp", JARS, ROOT / ".ci/hadoop/MiniCluster.java"],
            cwd=home,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            text=True,
        ) as hadoop,
    ):
        assert "ready\n" in hadoop.stdout, (home / "log").read_text()
        started = Cluster(home)
        for table in TABLES:
            content = (ROOT / f"sample-data/paper-network/{table}.csv").read_bytes()
            started.upload(f"/in/{table}.csv", content)
        yield started


def test_two_executors_route_from_hdfs_to_hdfs(cluster):
    options = "--partitions 2 --tolerance 1e-3 --raw --format parquet --out /routed"

    _, code, output = cluster.submit(f"{ROUTE} {options}", executors=2)

    assert code == 0, output
    assert cluster.summary("/routed")["objective"] == pytest.approx(OPTIMUM, abs=1e-2)
    assert sum(name.startswith("part-") for name in cluster.list("/routed/rates.parquet")) > 0


def test_a_killed_run_resumes_and_its_limit_is_reported_once(cluster):
    command = f"{ROUTE} --partitions 1 --tolerance 0 --method paper --out /limited"
    command += " --checkpoint-dir /saved --checkpoint-every 1000000"
    killed, _, _ = cluster.submit(command, wait=False)

    def has_saved():
        assert cluster.attempts(killed) <= 1
        return any("manifest" in cluster.list(f"/saved/{it}") for it in cluster.list("/saved"))

    until(has_saved)
    cluster.kill(killed)

    application, code, output = cluster.submit(f"{command} --time-limit 0.1")

    assert (code, cluster.attempts(application)) == (1, 1)
    assert "diagnostics message: Weir ended with exit code 3: it stopped at its" in output
    assert cluster.summary("/limited")["resumed_from"] > 0


def test_a_relative_out_is_refused_once(cluster):
    application, code, output = cluster.submit(f"{ROUTE} --out relative")

    assert (code, cluster.attempts(application)) == (1, 1)
    assert "diagnostics message: Weir ended with exit code 2: --out: in cluster mode" in output


def test_a_refusal_by_hdfs_is_one_line(cluster):
    code, output = cluster.run(
        "weir", f"{ROUTE} --master local[1] --out /in/out", HADOOP_USER_NAME="stranger"
    )

    assert code == 2
    assert "Permission denied" in output
    assert "\tat " not in output


def test_a_missing_s3_connector_is_named(cluster):
    code, output = cluster.run(
        "weir",
        f"{ROUTE} --master local[1] --out s3a://bucket/out"
        " --conf spark.hadoop.fs.s3a.endpoint=http://127.0.0.1:1"
        " --conf spark.hadoop.fs.s3a.access.key=made-up"
        " --conf spark.hadoop.fs.s3a.secret.key=made-up",
        AWS_EC2_METADATA_DISABLED="true",
    )

    assert code == 2
    assert "--packages org.apache.hadoop:hadoop-aws:" in output
    assert "fault in Weir" not in output
