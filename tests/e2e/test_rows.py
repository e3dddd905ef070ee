"""Where a scenario's CSV files are found."""

import os

import pytest

from support.program import uhfsim

SCENARIO = 'tags: [{rows: list.csv, name: "{Name}", epc: "{EPC}"}]\n'


@pytest.fixture
def folder(tmp_path):
    inner = tmp_path / "läufe"
    inner.mkdir()
    (inner / "scenario.yaml").write_text(SCENARIO)
    return inner


def test_the_path_is_from_the_scenarios_folder(folder):
    (folder / "list.csv").write_text("Name,EPC\na,AAAA\nb,BBBB\n")
    result = uhfsim("check", folder / "scenario.yaml")
    assert result.returncode == 0
    assert "2 tags" in result.stdout


@pytest.mark.parametrize(
    "make, cause",
    [(lambda path: None, "No such file"), (os.mkfifo, "a pipe"), (os.mkdir, "a folder")],
)
def test_what_is_no_file_is_refused_at_once(folder, make, cause):
    make(folder / "list.csv")
    result = uhfsim("check", folder / "scenario.yaml")
    assert result.returncode == 2
    assert f"scenario.yaml:1:15: rows: {folder}/list.csv: cannot be read" in result.stderr
    assert cause in result.stderr
