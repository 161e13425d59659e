"""`averted.run()` in a real Jupyter kernel."""

from jupyter_client.manager import run_kernel

from averted.project import EXAMPLE_STUDY
from tests.builds import copy_study
from tests.operations.processes import PATIENCE_SECONDS, environment


def test_a_plain_notebook_gets_its_result_and_no_noise(tmp_path, monkeypatch):
    copy_study(EXAMPLE_STUDY, tmp_path / "study", scenarios=["base"], draws=20, seasonal_draws=20)
    for name in ("JUPYTER_DATA_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path / "jupyter"))
    variables = environment(AVERTED_MIRROR_URL="sqlite:///mirror.db")
    # With this set, the kernel would not show what child processes and DuckDB print.
    del variables["PYTEST_CURRENT_TEST"]

    with run_kernel(cwd=str(tmp_path), env=variables) as kernel:

        def cell(code):
            """All that appears below it."""
            sent = []
            kernel.execute_interactive(code, timeout=PATIENCE_SECONDS, output_hook=sent.append)
            unseen = ("status", "execute_input")
            return [each["content"] for each in sent if each["msg_type"] not in unseen]

        assert cell("import sys; sys.modules['ipywidgets'] = None") == []
        assert cell("import averted; published = averted.run('study')") == []
        [summary] = cell("published")
        assert "vaccination averted" in summary["data"]["text/plain"]
        [table] = cell("published.headline")
        assert "<table" in table["data"]["text/html"]
        [error] = cell("averted.run('absent')")
        assert error["ename"] == "StudyError"
    assert (tmp_path / "out" / "mirror.db").stat().st_size > 100_000
