"""clients/node: its own tests, and what can be seen only from outside its process."""

import json
import os
import re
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


def test_the_verdict_comes_after_the_users_cleanup_and_spares_a_skipped_test(tmp_path):
    tests = """
        import { once } from "node:events";
        import net from "node:net";
        import { test } from "node:test";
        const stopsOnce = "expect: [{command: stop_work, count: 1}]";
        test("fails, and the link that would hold node is closed", async (t) => {
          await start(stopsOnce, { test: t });
          await start(stopsOnce, { test: t });
          const server = net.createServer().listen(0, "127.0.0.1");
          t.after(() => server.close());
        });
        test("passes, as the host stops the reader on closing", async (t) => {
          const reader = await start(stopsOnce, { test: t });
          const link = net.connect(reader.tcpAddress).resume();
          t.after(() => once(link.end("A00350000D", "hex"), "end"));
        });
        test("fails, though a hook stops the reader", async (t) => {
          const reader = await start(stopsOnce, { test: t });
          t.after(() => reader.stop());
        });
        test("passes, though a hook resets the reader", async (t) => {
          const scenario = "{tags: [{epc: BEEF}], expect: [{tag: tag1, user: CAFE}]}";
          const reader = await start(scenario, { test: t });
          await reader.setTag("tag1", { user: "CAFE" });
          t.after(() => reader.reset());
        });
        test("is skipped", async (t) => {
          await start(stopsOnce, { test: t });
          t.skip();
        });"""
    run = node("--test", "--test-reporter=tap", script(tmp_path, tests))
    report, _ = run.communicate(timeout=PATIENCE)
    assert re.findall(r"^not ok \d+ - (\w+)", report, re.MULTILINE) == ["fails", "fails"]
    assert "# pass 2" in report


def test_on_another_processor_it_passes_its_own_program_over(tmp_path):
    package = shutil.copytree(ROOT / "clients" / "node", tmp_path / "package")
    for folder in (package / "bin", tmp_path / "npm", tmp_path / "own"):
        folder.mkdir()
    (package / "bin" / "uhfsim").touch(0o755)
    (tmp_path / "npm" / "uhfsim").symlink_to(package / "bin" / "uhfsim")
    program = f"""Object.defineProperty(process, "arch", {{value: "arm64"}});
        require({json.dumps(str(package))}).start().then((reader) => console.log(reader.name))"""
    variables = {"UHFSIM": "", "PATH": f"{tmp_path / 'npm'}:{tmp_path / 'own'}"}
    assert "for x86-64 Linux alone" in node("-e", program, **variables).communicate()[0]
    (tmp_path / "own" / "uhfsim").symlink_to(UHFSIM)
    assert node("-e", program, **variables).communicate(timeout=PATIENCE)[0] == "reader\n"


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
    for path in ["pyproject.toml", "clients/python/pyproject.toml"]:
        assert f'version = "{version}"' in (ROOT / path).read_text()
    for path in ["package.json", "clients/node/package.json"]:
        assert json.loads((ROOT / path).read_text())["version"] == version
