"""`./dev lint` gives this to mypy: what is right must pass, and each marked line must not."""

from uhfsim import Fixture


def use(uhfsim: Fixture) -> None:
    reader = uhfsim("vf-747", strict=True)
    reader.add_fault(command=0x82, drop="reply", times=1)
    reader.add_tag(name="box", epc=b"\xbe\xef", at=[])
    reader.journal(failed=True)
    uhfsim(stirct=True)  # type: ignore[call-arg]
    reader.add_fault(comand="list")  # type: ignore[call-arg]
    reader.add_fault(drop="repyl")  # type: ignore[arg-type]
    reader.set_tag("box", usr="CAFE")  # type: ignore[call-arg]
    reader.wait_for("record", teg="box")  # type: ignore[call-arg]
