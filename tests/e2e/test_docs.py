"""Runs what the README and the manual show."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from support.program import DIALECTS, PATIENCE, ROOT, UHFSIM, blocks, uhfsim

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]


@pytest.fixture
def run(tmp_path):
    """Runs a command in what looks like the top of the checkout, with uhfsim on the PATH."""
    for name in ("scenarios", "examples"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / "build").symlink_to(Path(UHFSIM).parent)
    environment = {
        **os.environ,
        "PATH": f"{Path(UHFSIM).parent}:{Path(sys.executable).parent}:{os.environ['PATH']}",
        "no_proxy": "*",
    }

    def run_it(*command, check=True):
        result = subprocess.run(
            command,
            cwd=tmp_path,
            env=environment,
            timeout=2 * PATIENCE,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        assert result.returncode == 0 or not check, result.stdout
        return result.stdout

    return run_it


def script_of(page):
    script = "".join(blocks(page, "sh"))
    assert script
    return ["bash", "-euo", "pipefail", "-c", script]


def test_the_control_api_page(run, tmp_path):
    page = DOCS / "reference/control-api.md"
    (tmp_path / "page.yaml").write_text(blocks(page, "yaml")[0])
    assert '"name":"box"' in run("uhfsim", "run", "page.yaml", "--", *script_of(page))


def test_the_automatic_reading_page(run):
    script = script_of(DOCS / "reference/automatic-reading.md")
    assert '"kind":"record"' in run("uhfsim", "run", "scenarios/dock-door.yaml", "--", *script)


def test_the_logs_page(run):
    output = run(*script_of(DOCS / "guides/logs.md"))
    assert "split replies: line 2" in output
    assert output.endswith("the test fails\nmarked BEEF\n")


def test_the_sweep_page(run):
    assert run(*script_of(DOCS / "reference/sweep.md")).count("No finding in") == 2


def test_the_shell_recipes(run):
    assert run(*script_of(DOCS / "guides/testing.md")).startswith("marked 300833B2DDD9014000000001\n" * 2)


def test_the_github_actions_recipe(run, tmp_path):
    workflow = yaml.safe_load(blocks(DOCS / "guides/testing.md", "yaml")[-1])
    run("bash", "-ec", workflow["jobs"]["host"]["steps"][-1]["run"])
    assert len(list(tmp_path.glob("*.xml"))) == 12


@pytest.mark.parametrize("block", [block for page in PAGES for block in blocks(page, "console")])
def test_each_console_example_prints_what_it_shows(run, block):
    command, *shown = block.removesuffix("...\n").splitlines()
    # The README's example talks to a demo that is already being served.
    command = re.sub(r"tcp:127\.0\.0\.1:\d+", "tcp:$UHFSIM_TCP --wait 30s", command[2:])
    (script := Path(run("pwd").strip()) / "example.sh").write_text(command)
    output = run("uhfsim", "run", "--", "bash", script, check=False)
    assert [line.rstrip() for line in output.splitlines()][: len(shown)] == shown


def test_each_scenario_in_the_pages_loads():
    scenarios = [text for page in PAGES for text in blocks(page, "yaml") if "jobs:" not in text]
    assert scenarios
    for text in scenarios:
        assert uhfsim("check", "/dev/stdin", input=text).stderr == ""


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]


@pytest.mark.parametrize("dialect", DIALECTS)
def test_each_dialects_page_names_every_setting(dialect):
    wrong = f"readers: [{{dialect: {dialect}, {dialect}: {{settings: {{novel: 1}}}}}}]"
    listing = uhfsim("check", "/dev/stdin", input=wrong).stderr.split(" takes ")[1]
    for name in re.split(", | or ", listing.strip()):
        assert f"`{name}`" in (DOCS / f"dialects/{dialect}.md").read_text()


def test_each_dialects_page_names_every_command(tmp_path):
    uhfsim("corpus", tmp_path)
    seeds = [re.fullmatch(r"(\w+)-[0-9A-F]{2}-(\w+)", path.stem) for path in tmp_path.iterdir()]
    assert sum(map(bool, seeds)) > 70
    for dialect, name in [seed.groups() for seed in seeds if seed]:
        assert f"`{name}`" in (DOCS / f"dialects/{dialect}.md").read_text()


def test_the_man_page_and_the_completion_know_every_option(run):
    manual = (ROOT / "packaging" / "uhfsim.1").read_text().replace("\\-", "-")
    for name in re.findall(r"^  (\w+) ", uhfsim("--help").stdout, re.MULTILINE):
        completion = f"""source '{ROOT}/packaging/uhfsim.bash'
            COMP_WORDS=(uhfsim {name} --) COMP_CWORD=2; _uhfsim uhfsim; echo "${{COMPREPLY[@]}}" """
        options = run("bash", "-c", completion).split()
        assert "--help" in options
        assert [option for option in options if option not in manual] == []
