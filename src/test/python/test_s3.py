"""The commands on an S3 server on loopback. Run on request, by `.ci/run s3`."""

import json
import os
import socket
import subprocess
import time
from pathlib import Path
from urllib.error import HTTPError, URLError
from urllib.request import ProxyHandler, Request, build_opener

import pyspark
import pytest

ROOT = Path(__file__).parents[3]
SAMPLE = ROOT / "sample-data/paper-network"
KEY = "made-up"
ENVIRONMENT = os.environ | {
    "AWS_ACCESS_KEY_ID": KEY,
    "AWS_SECRET_ACCESS_KEY": KEY,
    "AWS_EC2_METADATA_DISABLED": "true",
    "SPARK_HOME": str(Path(pyspark.__file__).parent),
}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


class Store:
    def __init__(self):
        self.ports = {
            f"{server}.port{kind}": free_port()
            for server in ("master", "volume", "filer", "s3")
            for kind in ("", ".grpc")
        }

    def request(self, path, method="GET"):
        """Goes by SeaweedFS's own interface, which needs no signature. None is nothing there."""
        url = f"http://127.0.0.1:{self.ports['filer.port']}/buckets/results/{path}"
        request = Request(url, headers={"Accept": "application/json"}, method=method)
        try:
            with build_opener(ProxyHandler({})).open(request) as reply:
                return reply.read()
        except (HTTPError, URLError):
            return None

    def list(self, folder):
        entries = json.loads(self.request(folder) or "{}").get("Entries") or []
        return [entry["FullPath"].rpartition("/")[2] for entry in entries]

    def weir(self, *arguments):
        settings = {
            "driver.extraClassPath": f"{ROOT}/target/s3/*",
            "hadoop.fs.s3a.endpoint": f"http://127.0.0.1:{self.ports['s3.port']}",
            "hadoop.fs.s3a.endpoint.region": "us-east-1",
            "hadoop.fs.s3a.path.style.access": "true",
            "hadoop.fs.s3a.access.key": KEY,
            "hadoop.fs.s3a.secret.key": KEY,
            "hadoop.fs.s3a.aws.credentials.provider": (
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider"
            ),
        }
        options = [f"--conf=spark.{key}={value}" for key, value in settings.items()]
        command = [ROOT / "jobs/weir", *arguments, "--master=local[2]", *options]
        return subprocess.Popen(command, env=ENVIRONMENT)

    def route(self, *options):
        network = [f"--network={SAMPLE}/links.csv", f"--demands={SAMPLE}/demands.csv"]
        quick = [f"--paths={SAMPLE}/paths.csv", "--raw", "--tolerance=1e-2", "--partitions=3"]
        return self.weir("route", *network, *quick, "--out=s3a://results/out", *options)


@pytest.fixture
def store(tmp_path):
    started = Store()
    options = "-ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -s3 -s3.port.iceberg=0"
    options += " -master.volumeSizeLimitMB=16 -volume.max=50"
    ports = [f"-{name}={port}" for name, port in started.ports.items()]
    command = ["weed", "server", f"-dir={tmp_path}", *options.split(), *ports]
    with subprocess.Popen(command, env=ENVIRONMENT, cwd=tmp_path) as server:
        try:
            while started.request("", "POST") is None:
                assert server.poll() is None
                time.sleep(0.2)
            yield started
        finally:
            server.kill()


def test_the_next_run_finishes_a_move_that_was_killed(store):
    killed = store.route()
    while "flows.csv" not in store.list("out/"):
        assert killed.poll() is None
        time.sleep(0.005)
    killed.kill()
    killed.wait()
    assert store.request("out/summary.json") is None

    assert store.route("--warm-start=s3a://results/out", "--format=parquet").wait() == 0

    assert store.weir("verify", "s3a://results/out").wait() == 0
    assert store.list("") == ["out"]
    assert "flows.csv" not in store.list("out/")
