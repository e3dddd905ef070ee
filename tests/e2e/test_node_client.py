"""clients/node: its own tests, and what can be seen only from outside its process."""

import json
import os
import shutil
import subprocess
from pathlib import Path

from support.program import PATIENCE, ROOT, UHFSIM, action_names, eventually, uhfsim

NODE = shutil.which("node")
IMPORT = f"import {{ start }} from {json.dumps(str(ROOT / 'clients' / 'node' / 'index.js'))};"


def node(*words, **variables):
    environment = {**os.environ, "UHFSIM": UHFSIM, **variables}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    return subprocess.Popen([NODE, *words], env=environment, text=True, **streams)


def script(folder, text):
    (path := folder / "script.mjs").write_text(IMPORT + text)
    return path


def test_its_own_tests_pass():
    run = node(
        "--test", ROOT / "tests" / "node" / "client.test.mjs", ACTIONS=" ".join(action_names())
    )
    report, _ = run.communicate(timeout=5 * PATIENCE)
    assert run.returncode == 0, report


def test_node_test_reports_a_failed_verdict_and_the_traffic_of_a_failed_test(tmp_path):
    tests = """
        import { test } from "node:test";
        test("unmet", (t) => start("expect: [{command: version, count: 1}]", { test: t }));
        test("broken", async (t) => {
          await (await start("", { test: t })).send("C0FFEE");
          throw new Error("the host broke");
        });"""
    run = node("--test", "--test-reporter=tap", script(tmp_path, tests))
    report, _ = run.communicate(timeout=PATIENCE)
    assert "# fail 2" in report
    assert "but: it was sent 0 times" in report
    assert "* action send" in report


def test_a_reader_neither_keeps_node_alive_nor_outlives_it(tmp_path):
    for ending in ["", "process.kill(process.pid, 'SIGKILL');"]:
        run = node(script(tmp_path, f"console.log((await start()).pty); {ending}"))
        symlink = Path(run.communicate(timeout=PATIENCE)[0].strip())
        assert symlink.name.startswith("uhfsim-")
        # uhfsim removes it as it exits.
        eventually(lambda: not symlink.is_symlink())


def test_with_no_program_it_says_how_to_get_one(tmp_path):
    run = node(script(tmp_path, "await start();"), UHFSIM="", PATH=str(tmp_path))
    assert "./dev dist npm" in run.communicate(timeout=PATIENCE)[0]


def test_both_clients_have_the_programs_version():
    version = uhfsim("--version").stdout.split()[1]
    assert f'version = "{version}"' in (ROOT / "clients/python/pyproject.toml").read_text()
    for path in ["package.json", "clients/node/package.json"]:
        assert json.loads((ROOT / path).read_text())["version"] == version
