"""The Python module on Spark, out of the jar that WEIR_JAR names. Run by `.ci/run python`."""

import math
import os
import signal
import threading
import time

import pytest

JAR = os.environ["WEIR_JAR"]


@pytest.fixture(scope="module")
def weir(spark):
    import weir

    assert JAR.rpartition("/")[2] in weir.__file__
    return weir


def table(spark, columns, *rows):
    return spark.sql(f"select * from values {', '.join(rows)} as t({columns})")


@pytest.fixture
def links(spark):
    columns = "link, `from`, `to`, capacity"
    return table(spark, columns, "('thin', 'a', 'b', 1)", "('wide', 'a', 'b', 3)")


@pytest.fixture
def demands(spark):
    return table(spark, "`from`, `to`, volume", "('a', 'b', 2)")


def test_a_routing_comes_back_as_tables_and_starts_another(weir, links, demands):
    with weir.route(links, demands, objective="utilization") as plan:
        shares = {row.links[0]: row.share for row in plan.flows.collect()}
        warm = weir.route(links, demands, objective="utilization", demand_scale=2, warm_start=plan)

    assert plan.status == "optimal"
    assert (plan.objective, plan.bound) == pytest.approx((0.5, 0.5), rel=1e-3)
    assert shares == pytest.approx({"thin": 0.25, "wide": 0.75}, rel=1e-2)
    with warm:
        assert warm.rates.first().rate == pytest.approx(4)
        assert warm.loads.count() == 2


def test_keywords_are_the_flags(weir, links, demands):
    options = {"down": ["wide"], "k": 2, "headroom": 0.5, "raw": True, "power": False}
    with weir.route(links, demands, objective="throughput", time_limit=None, **options) as plan:
        assert plan.carried == pytest.approx(0.5, rel=1e-3)


def test_failures_are_studied_for_each_link_or_as_a_table_says(weir, spark, links, demands):
    duct = table(spark, "scenario, link", "('duct', 'wide')")

    with weir.failures(links, demands, objective="utilization") as study:
        peaks = [row.objective for row in study.scenarios.collect()]
        assert study.prices.count() > 0
    named = weir.failures(links, demands, fail=duct, objective="throughput").scenarios.first()

    assert study.status == "optimal"
    assert peaks == pytest.approx([2, 2 / 3, 0.5], rel=1e-3)
    assert (named.scenario, named.carried) == ("duct", pytest.approx(1, rel=1e-3))


def test_a_program_is_solved(weir, spark):
    variables = table(spark, "variable, lower, upper", "('x', 0, 10)", "('y', 0, 10)")
    constraints = table(spark, "`constraint`, upper", "('budget', 3)")
    terms = table(
        spark,
        "`row`, variable, coefficient, function",
        "('objective', 'x', 1, 'log')",
        "('objective', 'y', 2, 'log')",
        "('budget', 'x', 1, null)",
        "('budget', 'y', 1, null)",
    )

    with weir.solve(variables, constraints, terms, maximize=True, tolerance=1e-6) as answer:
        values = {row.variable: row.value for row in answer.variables.collect()}
        assert answer.constraints.first().price == pytest.approx(1, abs=1e-2)

    assert answer.objective == pytest.approx(2 * math.log(2), abs=1e-4)
    assert values == pytest.approx({"x": 1, "y": 2}, abs=1e-2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_path": 2}, "no option 'max_path'.*max_paths"),
        ({"objective": "fastest"}, "objective.*fastest"),
        ({"tolerance": -1}, "tolerance"),
        ({"down": "nowhere"}, "nowhere"),
    ],
)
def test_a_bad_option_is_an_input_error(weir, links, demands, options, message):
    with pytest.raises(weir.InputError, match=message):
        weir.route(links, demands, **options)


def test_a_bad_row_is_an_input_error(weir, spark, links):
    with pytest.raises(weir.InputError, match=r"demands, row 1.*'c'"):
        weir.route(links, table(spark, "`from`, `to`, volume", "('a', 'c', 2)"))


def test_ctrl_c_stops_a_solve_and_frees_the_executors(weir, spark, links, demands, tmp_path):
    def press_once_it_iterates():
        while not list(tmp_path.glob("*/manifest")):
            time.sleep(0.05)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=press_once_it_iterates, daemon=True).start()
    endless = {"method": "subgradient", "k": 2, "tolerance": 0, "checkpoint_every": 10}
    with pytest.raises(KeyboardInterrupt):
        weir.route(links, demands, checkpoint_dir=tmp_path, **endless)

    threads = spark._jvm.Thread.getAllStackTraces().keySet().toArray()
    assert "weir-python" not in [thread.getName() for thread in threads]
    assert spark._jsc.getPersistentRDDs().size() == 0
    assert links.count() == 2


def test_a_result_is_shown_saved_and_verified_and_then_closed(
    weir, links, demands, tmp_path, capsys
):
    with weir.route(links, demands, objective="utilization", verbose=True) as plan:
        plan.save(tmp_path / "plan")
        assert plan.history.count() > 0

    assert capsys.readouterr().out.startswith("iteration")
    assert "iframe" in plan._repr_html_()
    assert "holds" in weir.verify(tmp_path / "plan")
    with pytest.raises(weir.InputError, match="closed"):
        plan.save(tmp_path / "late")


def test_one_spark_table_among_others_runs_on_spark(weir, spark, demands, tmp_path):
    import pandas as pd

    links = pd.DataFrame({"from": ["a"], "to": ["b"], "capacity": [4]})
    links.to_csv(tmp_path / "links.csv", index=False)
    local = weir.route(links, demands.toPandas(), objective="utilization")

    for network in (links, tmp_path / "links.csv"):
        with weir.route(network, demands, objective="utilization", warm_start=local) as plan:
            assert (plan.engine, plan.loads.first().utilization) == ("spark", pytest.approx(0.5))
    assert local.engine == "local"
