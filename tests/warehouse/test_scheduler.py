"""Chunks of regions on a real Dask scheduler and workers, on loopback."""

import os
import socket

import duckdb
import pytest
from distributed import LocalCluster

from averted.estimation import chunks, immunity_runs, scheduler
from averted.estimation.immunity_runs import GroupArrays, simulate_immunity
from averted.estimation.parameter_draws import ParameterDraws
from averted.estimation.progress import PREFIX, Progress
from tests.builds import assert_same_marts


def cluster_of(workers):
    return LocalCluster(
        n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )


@pytest.fixture(scope="module")
def address():
    with cluster_of(2) as cluster:
        yield cluster.scheduler_address
        scheduler.client(cluster.scheduler_address).close()


def test_a_build_on_dask_gives_identical_marts(example, build, address):
    assert_same_marts(example, build(None, AVERTED_SCHEDULER=address).succeeded())
    done = scheduler.client(address).run(lambda dask_worker: dask_worker.state.executed_count)
    assert sum(done.values()) >= 5


@pytest.mark.parametrize(("where", "regions_per_process"), [("", 64), ("", 1), ("local", 64)])
def test_figures_do_not_depend_on_the_chunks(example, monkeypatch, where, regions_per_process):
    monkeypatch.setattr(chunks, "_REGIONS_PER_PROCESS", regions_per_process)
    monkeypatch.setenv(scheduler.VARIABLE, where)
    monkeypatch.setattr(
        immunity_runs, "region_chunks", lambda n, size=1: chunks.region_chunks(n, 1)
    )
    with duckdb.connect(example.database, read_only=True) as connection:

        def tables(*names):
            relations = (example.nodes[f"model.averted.{name}"]["relation_name"] for name in names)
            return [connection.sql(f"from {relation}") for relation in relations]

        chunked = simulate_immunity(
            GroupArrays(*tables("int_weekly_cases", "int_weekly_coverage", "int_product_doses")),
            ParameterDraws(*tables("stg_study", "int_product_curves", "int_subclinical_shares")),
            *tables("int_simulations", "input_infection_protection", "stg_assumptions"),
        ).read_all()
        built = connection.table("intermediate.int_immunity_ratios").to_arrow_table()
    order = [(column, "ascending") for column in built.column_names]
    assert chunked.sort_by(order).equals(built.sort_by(order))


@pytest.mark.parametrize(("regions", "is_here"), [(100, True), (1000, False)])
def test_only_a_large_study_starts_processes(monkeypatch, regions, is_here):
    monkeypatch.delenv(scheduler.VARIABLE, raising=False)
    monkeypatch.setattr(chunks, "cpu_count", lambda: 2)
    (process,) = chunks.map_chunks(os.getpid, [(regions, ())], Progress("Asking", regions))
    assert (process == os.getpid()) == is_here


def test_a_lost_worker_costs_only_time(address, monkeypatch, tmp_path):
    def square_or_die_once(number, marker):
        if number == 5 and not marker.exists():
            marker.touch()
            os._exit(1)
        return number**2

    monkeypatch.setenv(scheduler.VARIABLE, address)
    work = ((1, (number, tmp_path / "died")) for number in range(12))
    results = chunks.map_chunks(square_or_die_once, work, Progress("Squaring", 12))
    assert list(results) == [number**2 for number in range(12)]
    assert (tmp_path / "died").exists()


def test_an_unreachable_scheduler_stops_the_build_at_the_gate(build):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        closed = f"tcp://127.0.0.1:{not_listening.getsockname()[1]}"
        stopped = build(None, AVERTED_SCHEDULER=closed)
    assert f'"{closed}" cannot be reached' in stopped.output.split("Completed with 1 error")[1]
    assert "Traceback" not in stopped.output


def test_workers_with_other_code_are_refused(address, monkeypatch):
    monkeypatch.setattr(scheduler, "worker_hash", lambda: "of other seeds")
    with pytest.raises(scheduler.SchedulerError, match="code or seeds"):
        scheduler.check_scheduler(address)


def test_a_scheduler_with_no_workers_is_refused(monkeypatch):
    monkeypatch.setattr(scheduler, "_WORKER_SECONDS", 0.5)
    with cluster_of(0) as cluster, pytest.raises(scheduler.SchedulerError, match="no workers"):
        scheduler.check_scheduler(cluster.scheduler_address)


def test_progress_gives_regions_done_and_time_left(capsys):
    progress = Progress("Simulating", 3000, clock=iter([0, 1, 60, 200]).__next__)
    for regions in (10, 990, 2000):
        progress.advance(regions)
    assert (
        capsys.readouterr().err == f"{PREFIX}Simulating: 1,000 of 3,000 regions, about 2 min left\n"
    )
