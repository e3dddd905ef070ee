"""Holds uhfsim's Arduino.h against Debian's arduino-core-avr, which runs on a simulated AVR."""

import re
import subprocess
from pathlib import Path

import pytest
from support.program import IS_SANITIZED, PATIENCE, ROOT, UHFSIM, blocks

pytestmark = pytest.mark.skipif(IS_SANITIZED, reason="g++ cannot link what clang has instrumented")

AVR = Path("/usr/share/arduino/hardware/arduino/avr")
CORE = AVR / "cores/arduino"
CORE_FILES = "Print Stream WString WMath HardwareSerial HardwareSerial0 abi new".split()
FOR_AVR = [
    "-mmcu=atmega2560",
    "-DF_CPU=16000000L",
    "-Os",
    "-w",
    f"-I{CORE}",
    f"-I{AVR}/variants/mega",
]
LIBRARY = Path(UHFSIM).parent / "simulator/embed"
FOR_US = ["-std=c++11", f"-I{ROOT}/include", f"-I{ROOT}/include/uhfsim/arduino/core"]
LINK = [f"-L{LIBRARY}", "-luhfsim", f"-Wl,-rpath,{LIBRARY}"]
SKETCH = ROOT / "tests/embed/core_behaviour.ino"


def run(folder, *command, source=None):
    result = subprocess.run(
        command, cwd=folder, input=source, capture_output=True, text=True, timeout=2 * PATIENCE
    )
    assert result.returncode == 0, result.stderr
    return result.stdout + result.stderr


def test_a_sketch_prints_the_same_with_the_real_core(tmp_path):
    start = f'#include <Arduino.h>\n#include "{SKETCH}"\n'
    # The simulator ends once the processor sleeps with its interrupts off.
    real = start + 'int main() { init(); setup(); cli(); SMCR = 1; asm("sleep"); }'
    run(tmp_path, "avr-gcc", *FOR_AVR, "-c", CORE / "wiring.c", CORE / "hooks.c")
    sources = [CORE / f"{name}.cpp" for name in CORE_FILES]
    options = ["-std=gnu++11", "-fpermissive", "-DDECIMAL_DIG=__DECIMAL_DIG__", "-oreal.elf"]
    run(
        tmp_path,
        "avr-g++",
        *FOR_AVR,
        *options,
        *sources,
        "wiring.o",
        "hooks.o",
        "-xc++",
        "-",
        source=real,
    )
    shown = run(tmp_path, "simavr", "-m", "atmega2560", "-f", "16000000", "real.elf")
    # It colours each line, and shows its CR and LF as dots.
    theirs = re.findall(r"\x1b\[32m(.*)\.\.$", shown, re.MULTILINE)

    ours = (
        start
        + """int main() {
        auto reader = uhfsim::Simulator::from_text("tags: []");
        uhfsim::arduino::Board board(reader);
        setup();
        fputs(Serial.text.c_str(), stdout);
    }"""
    )
    run(tmp_path, "g++", *FOR_US, "-xc++", "-", *LINK, source=ours)
    assert len(theirs) > 100
    assert run(tmp_path, "./a.out").splitlines() == theirs


@pytest.mark.parametrize(
    "statement", ["Serial.print(Scoped::one)", "Serial.print(bytes)", "String text = 5"]
)
def test_what_the_real_core_refuses_does_not_compile(statement):
    source = (
        "#include <Arduino.h>\nenum class Scoped { one };\nbyte bytes[2];\nvoid setup() { %s; }"
    )

    def compiles(compiler, options, body):
        command = [compiler, *options, "-std=c++11", "-fsyntax-only", "-xc++", "-"]
        result = subprocess.run(command, input=source % body, text=True, capture_output=True)
        return result.returncode == 0

    assert compiles("avr-g++", FOR_AVR, "") and not compiles("avr-g++", FOR_AVR, statement)
    assert compiles("g++", FOR_US, "") and not compiles("g++", FOR_US, statement)


def test_the_example_compiles_for_a_board_and_its_test_passes(tmp_path):
    door = ROOT / "examples/door"
    library = f"-I{AVR}/libraries/SoftwareSerial/src"
    options = ["-std=gnu++11", "-fsyntax-only", "-include", "Arduino.h", "-xc++"]
    run(tmp_path, "avr-g++", *FOR_AVR, library, *options, door / "door.ino", door / "module.cpp")
    sources = [door / "test/door_test.cpp", door / "module.cpp"]
    run(tmp_path, "g++", *FOR_US, "-Wall", "-Wextra", "-Werror", *sources, *LINK)
    assert run(tmp_path, "./a.out") == "beef may not\n300833b2ddd9014000000001 may enter\n"


@pytest.mark.parametrize(
    "block", blocks(ROOT / "docs/guides/arduino.md", "cpp"), ids=["door", "gate"]
)
def test_the_recipes(tmp_path, block):
    examples = ROOT / "examples"
    more = [examples / "door/module.cpp"] if "door.ino" in block else []
    run(
        tmp_path,
        "g++",
        *FOR_US,
        "-Wall",
        "-Werror",
        f"-I{examples}",
        *more,
        "-xc++",
        "-",
        *LINK,
        source=block,
    )
    assert run(tmp_path, "./a.out") == ""
