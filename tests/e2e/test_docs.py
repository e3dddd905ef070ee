"""Runs what the README and the manual show."""

import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from support.program import DIALECTS, PATIENCE, ROOT, UHFSIM, blocks, uhfsim
from uhfsim import Simulator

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
        "PYTHONPATH": str(ROOT / "clients/python"),
        "PYTEST_PLUGINS": "uhfsim.pytest_plugin",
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
    assert run(*script_of(DOCS / "guides/testing.md")).startswith(
        "marked 300833B2DDD9014000000001\n" * 2
    )


def test_the_guide_from_a_first_test_to_ci(run, tmp_path):
    guide = DOCS / "guides/first-test.md"
    (tmp_path / "pytest.ini").write_text("[pytest]\ntestpaths = test_host.py")
    output = run(*script_of(guide))
    steps = ["m100 request list", "tag 300833b2ddd9014000000001", "1 passed"]
    steps += [
        "The host takes a damaged message for a sound one",
        "sweep has findings",
        "No finding",
    ]
    assert re.search(".*".join(steps), output, re.DOTALL), output
    workflow = yaml.safe_load(blocks(guide, "yaml")[0])
    run("bash", "-ec", workflow["jobs"]["host"]["steps"][-1]["run"])
    assert 'failures="0"' in (tmp_path / "sweep.xml").read_text()


def test_the_pytest_recipes(run, tmp_path):
    recipes = blocks(ROOT / "README.md", "python") + blocks(DOCS / "guides/clients.md", "python")
    (tmp_path / "test_recipes.py").write_text("\n".join(recipes))
    command = "uhfsim run --modem-lines -- python3 -m pytest test_recipes.py"
    assert f"{len(recipes)} passed" in run(*command.split())


def test_the_clients_reference_has_every_method():
    page = (DOCS / "reference/clients.md").read_text()
    methods = [name for name, _ in inspect.getmembers(Simulator, inspect.isfunction)]
    assert len(methods) > 25
    assert [name for name in methods if name[0] != "_" and f"`{name}(" not in page] == []


def test_the_readme_names_every_page():
    readme = (ROOT / "README.md").read_text()
    assert [page for page in PAGES[1:] if f"({page.relative_to(ROOT)}" not in readme] == []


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
