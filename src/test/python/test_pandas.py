"""The functions, on pandas DataFrames, graphs and paths. Expected values are closed forms."""

import html
import math
import pickle
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import weir

SAMPLES = Path(__file__).parents[3] / "sample-data"


def table(columns, *rows):
    return pd.DataFrame(rows, columns=columns.split())


@pytest.fixture
def links():
    return table("link from to capacity", ("thin", "a", "b", 1), ("wide", "a", "b", 3))


@pytest.fixture
def demands():
    return table("from to volume", ("a", "b", 2))


@pytest.fixture
def program():
    terms = table(
        "row variable coefficient function",
        ("objective", "x", 1, "log"),
        ("objective", "y", 2, "log"),
        ("budget", "x", 1, None),
        ("budget", "y", 1, None),
    )
    variables = table("variable lower upper", ("x", 0, None), ("y", 0, 10))
    return variables, table("constraint upper", ("budget", 3)), terms


def command(*arguments):
    done = subprocess.run(
        [sys.executable, "-m", "weir", *arguments], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_routing_comes_back_as_tables_and_starts_another(links, demands, capfd):
    plan = weir.route(links, demands, objective="utilization")
    warm = weir.route(links, demands, objective="utilization", demand_scale=2, warm_start=plan)

    assert plan.status == "optimal"
    assert (plan.objective, plan.bound, plan.offered) == pytest.approx((0.5, 0.5, 2), rel=1e-3)
    shares = {row.links[0]: row.share for row in plan.flows.itertuples()}
    assert shares == pytest.approx({"thin": 0.25, "wide": 0.75}, rel=1e-2)
    assert {"flows", "history", "loads", "rates"} <= set(plan.tables)
    assert warm.rates.rate[0] == pytest.approx(4)
    assert "moved_traffic" in warm.summary
    assert capfd.readouterr() == ("", "")


def test_keywords_are_the_flags(links, demands):
    options = {"down": np.array(["wide"]), "k": 2.0, "headroom": 0.5, "raw": True, "power": False}
    plan = weir.route(links, demands, objective="throughput", time_limit=None, threads=1, **options)
    assert plan.carried == pytest.approx(0.5, rel=1e-3)


def test_failures_are_studied_for_each_link_or_as_a_table_says(links, demands):
    study = weir.failures(links, demands, objective="utilization", keep=1)
    duct = table("scenario link", ("duct", "wide"))
    named = weir.failures(links, demands, fail=duct, objective="throughput").scenarios.iloc[0]

    assert list(study.scenarios.objective) == pytest.approx([2, 2 / 3, 0.5], rel=1e-3)
    assert list(study.kept["wide"].flows.links) == [["thin"]]
    assert (named.scenario, named.carried) == ("duct", pytest.approx(1, rel=1e-3))


def test_a_program_is_solved_from_tables_or_from_their_files(program, tmp_path):
    program[0].to_csv(tmp_path / "v.csv", index=False)
    program[2].to_parquet(tmp_path / "t.parquet")

    for tables in (program, (tmp_path / "v.csv", program[1], tmp_path / "t.parquet")):
        answer = weir.solve(*tables, maximize=True, tolerance=1e-6, no_presolve=True)
        assert answer.objective == pytest.approx(2 * math.log(2), abs=1e-4)
        assert list(answer.variables.value) == pytest.approx([1, 2], abs=1e-2)
        assert answer.constraints.price[0] == pytest.approx(1, abs=1e-2)


def test_a_relative_path_starts_at_the_folder_of_the_moment(tmp_path, monkeypatch):
    weir.solve(SAMPLES / "two-flows")
    (tmp_path / "--é.lp").write_text("Maximize\n 2 x\nSubject To\n x <= 1.5\nGenerals\n x\nEnd\n")
    monkeypatch.chdir(tmp_path)

    assert weir.solve("--é.lp", relax_integers=True).objective == pytest.approx(3, rel=1e-3)
    with pytest.raises(weir.InputError, match="relax_integers"):
        weir.solve("--é.lp")


@pytest.mark.parametrize(
    "nodes", [(7, 8, 9), ((0, 0), (0, 1), (1, 1)), ("007", "=A1", 'é, "x"\n!')]
)
def test_an_undirected_graph_is_duplex_and_its_nodes_come_back_as_they_were(nodes):
    first, middle, last = nodes
    graph = nx.Graph([(first, middle, {"capacity": np.int64(4)}), (middle, last, {"capacity": 2})])
    graph.nodes[first]["label"] = "not its name"

    plan = weir.route(graph, table("from to", (last, first)), objective="throughput")

    assert plan.carried == pytest.approx(2, rel=1e-3)
    assert (plan.rates["from"][0], plan.rates["to"][0]) == (last, first)
    assert set(plan.loads["from"]) == set(nodes)


def test_a_graph_made_of_a_table_keeps_its_parallel_links_and_their_names(links, demands):
    graph = nx.from_pandas_edgelist(links, "from", "to", True, nx.MultiDiGraph)
    plan = weir.route(graph, demands, objective="throughput", down="wide")
    assert list(plan.flows.links) == [["thin"]]


def test_names_keep_their_type_and_their_spelling():
    names = ["007", "NA", "=SUM(A1)", "'=x", "-a", "-1", "1.50", "#x", "it's"]
    ids = [2**60 + at for at in range(len(names))]
    links = pd.DataFrame({"link": names, "from": 1, "to": 2, "capacity": 1.234})

    plan = weir.route(
        links, pd.DataFrame({"demand": ids, "from": 1, "to": 2}), objective="throughput"
    )

    assert list(plan.loads.link) == names
    assert list(plan.rates.demand) == ids
    assert plan.loads["from"].dtype == np.int64
    assert plan.loads.capacity[0] == 1.234
    assert "holds" in plan.verify()


@pytest.mark.parametrize(
    "shape",
    [
        lambda long: long.pivot(index="from", columns="to", values="volume"),
        lambda long: long.pivot(index="from", columns="to"),
        lambda long: long.groupby(["from", "to"]).volume.sum(),
        lambda long: long.convert_dtypes().set_axis([9, 4]),
        lambda long: long.astype({"from": "category", "volume": str}).assign(notes=[{}, {"a": 1}]),
        lambda long: pd.DataFrame([[0, 3], [1, 0]], index=list("ab"), columns=list("ab")),
    ],
)
def test_demands_may_have_any_of_pandas_shapes(shape):
    links = table("from to capacity", ("a", "b", 10), ("b", "a", 10))
    demands = shape(table("from to volume", ("a", "b", 3), ("b", "a", 1)))

    rates = weir.route(links, demands, objective="utilization").rates

    assert dict(zip(rates["from"], rates.rate)) == pytest.approx({"a": 3, "b": 1})


def test_paths_may_hold_lists(links):
    paths = table("demand links", ("d", ["thin"]))
    plan = weir.route(links, table("demand volume", ("d", 2)), paths, objective="throughput")
    assert plan.carried == pytest.approx(1, rel=1e-3)


def test_a_bad_cell_is_named_by_its_table_row_and_column(links, demands):
    bad = links.assign(capacity=[1, -3]).set_axis([10, 20])

    with pytest.raises(weir.InputError, match=r"^links, row 2 \(index 20\): capacity") as raised:
        weir.route(bad, demands)

    assert (raised.value.table, raised.value.row, raised.value.column) == ("links", 20, "capacity")


def test_a_column_is_named_even_where_it_has_another_heading(links, demands):
    with pytest.raises(weir.InputError, match=r"^links, row 1 \(index 0\), column 'bw': capacity"):
        weir.route(table("from to bw", ("a", "b", -1)), demands)
    with pytest.raises(weir.InputError, match="'c'") as raised:
        weir.route(links, table("from to volume", ("a", "c", 2)))
    assert raised.value.column == "to"


def test_bad_rows_of_other_inputs_are_named_too(links, demands, program):
    variables, constraints, terms = program
    with pytest.raises(weir.InputError, match=r"^terms, row 1 \(index 0\): coefficient"):
        weir.solve(variables, constraints, terms.assign(coefficient=[np.nan, 1, 1, 1]))
    with pytest.raises(weir.InputError, match=r"^links, edge \('b', 'c'\): capacity"):
        weir.route(nx.DiGraph([("a", "b", {"capacity": 1}), ("b", "c", {"capacity": -1})]), demands)
    with pytest.raises(weir.InputError, match=r"^fail, row 1 \(index 0\).*'nowhere'"):
        weir.failures(links, demands, fail=table("scenario link", ("duct", "nowhere")))
    with pytest.raises(weir.InputError, match=r"^demands is a list"):
        weir.route(links, [("a", "b")])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_path": 2}, "no option 'max_path'.*max_paths"),
        ({"out": "folder"}, r"save\(folder\)"),
        ({"master": "local"}, "no option 'master'"),
        ({"objective": "fastest"}, "objective.*fastest"),
        ({"max_paths": 0}, "^`max_paths`"),
    ],
)
def test_a_bad_option_is_an_input_error(links, demands, options, message):
    with pytest.raises(weir.InputError, match=message):
        weir.route(links, demands, **options)


def test_a_warning_is_pythons_and_points_at_the_caller(links, demands):
    with pytest.warns(UserWarning, match="^links: .*'wieght'") as caught:
        plan = weir.route(links.assign(wieght=2), demands)
    assert caught[0].filename == __file__
    assert plan.warnings == [str(caught[0].message)]


def test_verbose_shows_progress_and_the_verdict(links, demands, capsys):
    plan = weir.route(links, demands, verbose=True)
    printed = capsys.readouterr().out
    assert printed.startswith("iteration")
    assert printed.endswith(plan.verdict + "\n")
    assert "memory:" not in printed


def test_a_notebook_shows_the_verdict_and_the_report_and_names_stay_text(links, demands):
    plan = weir.route(
        links.assign(link=['"><img src=x>', "wide"]), demands, objective="utilization"
    )

    shown = plan._repr_html_()

    assert "optimal" in shown.partition("</pre>")[0]
    assert html.unescape(shown.partition('srcdoc="')[2].partition('"')[0]) == plan.report
    assert "<img" not in shown


def test_a_saved_result_is_an_ordinary_folder(links, demands, program, tmp_path):
    links["link"] = ["-thin", "wide"]
    plan = weir.route(links, demands, objective="utilization")
    plan = weir.route(links, demands, objective="utilization", warm_start=plan)
    links["capacity"] = 99
    out = tmp_path / "result"

    study = weir.failures(nx.DiGraph([("a", "b", {"capacity": 2})]), demands, keep=1)
    for result in (study, weir.solve(*program, maximize=True), pickle.loads(pickle.dumps(plan))):
        result.save(out)
        assert "holds" in command("verify", out)

    assert list(pd.read_csv(out / "loads.csv").capacity) == [1, 3]
    assert not list(out.glob("*.types"))
    assert weir.route(links, demands, objective="utilization", warm_start=out).status == "optimal"


def test_saving_replaces_nothing_but_an_earlier_result(links, demands, tmp_path):
    plan = weir.route(links, demands)
    plan.save(tmp_path / "result")
    (tmp_path / "notes.txt").write_text("mine")

    with pytest.raises(weir.InputError, match=r"notes\.txt"):
        plan.save(tmp_path)
    with pytest.raises(weir.InputError, match="holds an input"):
        weir.route(tmp_path / "result/saved-inputs/links.csv", demands).save(tmp_path / "result")

    saved = [f"--network={tmp_path}/result/saved-inputs/links.csv", f"--out={tmp_path}/result"]
    assert (
        subprocess.run(
            [sys.executable, "-m", "weir", "route", "--demands=all-pairs", *saved]
        ).returncode
        == 2
    )

    assert (tmp_path / "notes.txt").exists()
    assert (tmp_path / "result/saved-inputs/links.csv").exists()
