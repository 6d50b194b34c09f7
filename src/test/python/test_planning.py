"""Series, replays, upgrades, policies, classes and limits, each from pandas and from Spark.

The network is a triangle: a direct link from a to b, and a detour by c. Expected values are closed
forms on it.
"""

import importlib
import json

import pandas as pd
import pytest


@pytest.fixture(params=["pandas", "spark"])
def session(request):
    return request.getfixturevalue("spark") if request.param == "spark" else None


@pytest.fixture
def weir(session):
    return importlib.import_module("weir")


@pytest.fixture
def table(session):
    def make(columns, *rows):
        names = columns.split()
        return (
            session.createDataFrame(rows, names) if session else pd.DataFrame(rows, columns=names)
        )

    return make


@pytest.fixture
def rows(session):
    """Returns a result's table as dictionaries, once it is seen to be of the inputs' kind."""

    def read(frame):
        assert isinstance(frame, pd.DataFrame) == (session is None)
        return [row.asDict() for row in frame.collect()] if session else frame.to_dict("records")

    return read


@pytest.fixture
def links(table):
    return table(
        "link from to capacity weight tags",
        ("ab", "a", "b", 10, 1, "sea"),
        ("ac", "a", "c", 10, 1, ""),
        ("cb", "c", "b", 10, 1, ""),
    )


@pytest.fixture
def day(table):
    return table("time from to volume", ("noon", "a", "b", 16), ("night", "a", "b", 4))


def test_a_series_is_routed_replayed_and_saved(weir, links, day, table, rows, tmp_path):
    later = table("time from to volume", ("peak", "a", "b", 10), ("calm", "a", "b", 2))

    with weir.route(links, day, objective="utilization", series=True, over="worst") as plan:
        periods = {row["time"]: row["peak_utilization"] for row in rows(plan.periods)}
        replay = weir.replay(plan, later)
        broken = weir.replay(plan, later, fail=table("scenario link", ("cut", "ab")))
        replay.save(tmp_path / "replay")
        assert "holds" in replay.verify()

    assert periods == pytest.approx({"noon": 0.8, "night": 0.2}, rel=1e-3)
    peaks = {row["time"]: row["peak_utilization"] for row in rows(replay.periods)}
    assert peaks == pytest.approx({"peak": 0.5, "calm": 0.1}, rel=1e-3)
    assert max(row["peak_utilization"] for row in rows(broken.periods)) == pytest.approx(1)
    assert "memory:" not in json.dumps(
        json.loads((tmp_path / "replay/summary.json").read_text())["inputs"]
    )
    again = weir.replay(tmp_path / "replay/saved-inputs/result", later)
    assert again.objective == pytest.approx(replay.objective)


def test_policies_take_the_place_of_flows(weir, links, table, rows):
    demands = table("from to volume", ("a", "b", 16))

    with weir.route(links, demands, objective="utilization", policies=1, max_segments=2) as plan:
        shares = {tuple(row["segments"]): row["share"] for row in rows(plan.policies)}

    assert shares == pytest.approx({("b",): 0.5, ("c", "b"): 0.5}, abs=1e-2)
    assert plan.steered_demands == 1
    assert not hasattr(plan, "flows")


def test_classes_have_strict_priority(weir, links, table):
    demands = table(
        "demand from to volume class", ("v", "a", "b", 15, "voice"), ("b", "a", "b", 15, "bulk")
    )

    with weir.route(links, demands, objective="throughput", classes=["voice", "bulk"]) as plan:
        carried = {name: figures["carried"] for name, figures in plan.classes.items()}

    assert carried == pytest.approx({"voice": 15, "bulk": 5}, rel=2e-3)


@pytest.mark.parametrize(
    ("column", "cell", "options"),
    [("avoid", "sea", {}), ("max_latency", 1.5, {}), ("weight", 1, {"max_stretch": 1.5})],
)
def test_a_limit_leaves_one_route(weir, links, table, column, cell, options):
    demands = table(f"from to volume {column}", ("a", "b", 16, cell))
    with weir.route(links, demands, objective="throughput", **options) as plan:
        assert plan.carried == pytest.approx(10, rel=1e-3)


def test_an_upgrade_gives_a_network_that_carries_the_traffic(
    weir, links, day, table, rows, tmp_path
):
    cut = table("scenario link", ("cut", "ab"))

    with weir.upgrade(links, day, fail=cut, series=True, module=4) as plan:
        added = {row["link"]: row["added"] for row in rows(plan.upgrades) if row["added"]}
        peak = table("from to volume", ("a", "b", 16))
        with weir.route(plan.links, peak, objective="utilization", down="ab") as after:
            assert after.objective == pytest.approx(16 / 18, rel=1e-3)
        assert [row["tags"] for row in rows(plan.links) if row["link"] == "ab"] == ["sea"]
        plan.save(tmp_path / "upgrade")
        assert "holds" in plan.verify()

    assert (plan.objective, added) == (pytest.approx(16), {"ac": 8, "cb": 8})
