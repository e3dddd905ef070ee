"""Each example scenario does what its comment says."""

import pytest
import yaml

from support.program import ROOT, uhfsim

SCENARIOS = ROOT / "scenarios"


@pytest.fixture
def example(serve):
    return lambda name: serve((SCENARIOS / f"{name}.yaml").read_text() + "clock: {mode: manual}\n")


def test_every_example_loads_and_has_a_test_here():
    assert uhfsim("check", *SCENARIOS.rglob("*.yaml")).returncode == 0
    for path in SCENARIOS.glob("*.yaml"):
        assert "test_" + path.stem.replace("-", "_") in globals()


def test_demo(example):
    with example("demo").connect() as host:
        host.exchange("40 02 FE C0", "F0 0B FE 01 E0044BDF23010000 D4")
        host.exchange("40 02 CE F0", "F0 0B CE 01 0102030405060708 12")


def test_dock_door(example):
    server = example("dock-door")
    server.advance("10s")
    records = [(event["time_us"], event["bytes"][24:30]) for event in server.journal(kind="record")]
    assert records == [(2_200_000, f"000{carton}01") for carton in (1, 2, 3, 4)]


def test_gate(serve):
    with serve((SCENARIOS / "gate.yaml").read_text()).connect() as host:
        sums = zip((1, 2, 3, 4), ("5C", "5B", "5A", "59"))
        host.expect("".join(f"0000 3034257BF7194E400000000{n} 01 {sum_} FF" for n, sum_ in sums))


def test_race(serve):
    text = (SCENARIOS / "race.yaml").read_text()
    manual = text.replace("speed: 100, wait_for_host: true", "mode: manual")
    server = serve(manual, "--rows-from", SCENARIOS)
    server.advance("30m")
    records = [event["bytes"] for event in server.journal(kind="record")]
    half = ["000101", "000901", "001001", "002301", "010401"]
    assert [record[24:30] for record in records] == [*half, "000102", "000902", "001002", "010402"]


def test_car_park(example):
    server = example("car-park")
    server.advance("10s")
    assert [event["bits"][1:-1] for event in server.journal(kind="wiegand")] == [f"{0xA1B2C3:024b}"]
    assert '"stranger" is not on the whitelist' in server.journal(kind="link")[-1]["why"]


def test_encoding_station(example):
    server = example("encoding-station")
    with server.connect(reader=0) as station, server.connect(reader=1) as gate:
        station.exchange("40 13 E7 06 3034257BF7194E4000000007 00000000 17", "F0 02 E7 27")
        server.advance("6s")
        gate.expect("00 00 3034257BF7194E4000000007 01 56 FF")


def test_rs485_bus(example):
    with example("rs485-bus").connect("pty") as host:
        host.send("40 07 EE FF 01 0000 00 CB")
        host.expect("F0 0A EE 01 02 01B100 01B101 B0 F4 04 EE 02 02 16 F0 07 EE 03 01 017001 A5")


def test_shop_exit(example):
    server = example("shop-exit")
    with server.connect() as host:
        server.advance("2s")
        host.exchange("40 02 E4 DA", "F4 03 E4 02 23")
        server.advance("2s")
        host.exchange("40 02 E4 DA", "F0 02 E4 2A")


def test_cold_store(example):
    server = example("cold-store")
    server.advance("100s")
    readings = [event["bytes"][6:12] for event in server.journal(kind="record")]
    assert readings.count("280812") == 100
    assert 35 < readings.count("0C1515") < 65


def test_6b_and_6d(example):
    with example("6b-and-6d").connect() as host:
        host.exchange("40 0C F6 E004000000000001 08 04 CD", "F0 06 F6 01020304 0A")
        host.exchange("40 0C C9 6D00000000000001 0F 01 6D", "F0 04 C9 00 03 40")


@pytest.mark.parametrize(
    "name, request_, reply",
    [
        ("vi-83", "40 02 02 BC", "F0 06 02 0B 02 01 05 F5"),
        ("vf-747", "40 02 87 37", "F0 08 87 01 00 00 00 00 00 80"),
        ("vf-747-vendor", "40 02 87 37", "F0 08 87 01 00 00 00 00 00 80"),
        ("dfrobot-id01", "", "00 00 300833B2DDD9014000000001 00 EB FF"),
        ("jt-2850", "A0 03 82 00 DB", "E0 10 82 00 01 300833B2DDD9014000000001 78"),
    ],
)
def test_each_reader_by_name_behaves_as_that_product(serve, name, request_, reply):
    text = (ROOT / "scenarios" / "readers" / f"{name}.yaml").read_text()
    server = serve(text + "clock: {mode: manual}")
    with server.connect() as host:
        server.await_clients(1)
        server.advance("100ms")
        host.exchange(request_, reply)


@pytest.mark.parametrize(
    "file", sorted(ROOT.glob("scenarios/readers/*.yaml")), ids=lambda file: file.stem
)
def test_a_preset_is_named_from_any_folder(file, tmp_path):
    def state(scenario):
        result = uhfsim("run", scenario, "--save", "saved.yaml", "--", "true", cwd=tmp_path)
        assert result.returncode == 0, result.stderr
        return {**yaml.safe_load((tmp_path / "saved.yaml").read_text()), "clock": None}

    assert state(file.stem) == state(file.stem.upper()) == state(file)


def test_a_file_comes_before_a_preset_and_a_folder_does_not(tmp_path):
    (tmp_path / "vi-83").write_text("nonsense: 1")
    (tmp_path / "r200").mkdir()
    assert 'unknown key "nonsense"' in uhfsim("check", "vi-83", cwd=tmp_path).stderr
    assert uhfsim("check", "r200", cwd=tmp_path).returncode == 0
    assert uhfsim("run", "vf-747", "--save", "vf-747", "--", "true", cwd=tmp_path).returncode == 0
    refusal = uhfsim("serve", "vf747", cwd=tmp_path)
    assert refusal.returncode == 2
    assert 'did you mean "vf-747"' in refusal.stderr
    assert "vf-747-vendor" in refusal.stderr
