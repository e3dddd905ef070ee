import socket
import threading

from support.program import Host, RECORD, STREAMING, VERSION_REPLY, VERSION_REQUEST


def test_tcp_clients_have_their_own_framing_and_replies_and_all_get_records(serve):
    server = serve(STREAMING)
    assert server.reader["tcp"].startswith("127.0.0.1:")
    with server.connect() as first, server.connect() as second:
        first.send("A0 03")
        second.exchange()
        first.exchange("B2 00 AB", "E4 04 B2 00 00 66")
        server.advance("100ms")
        first.expect(RECORD)
        second.expect(RECORD)


def test_a_client_that_has_shut_its_half_still_gets_a_late_reply(serve):
    server = serve("{clock: {mode: manual}, faults: [{delay: 1s}]}")
    with server.connect() as host:
        host.send(VERSION_REQUEST)
        with socket.fromfd(host.descriptor, socket.AF_INET, socket.SOCK_STREAM) as connection:
            connection.shutdown(socket.SHUT_WR)
        server.await_clients(0)
        server.advance("1s")
        host.expect(VERSION_REPLY)
        assert host.read() == b""


def test_a_disconnect_closes_the_connection_and_the_port_goes_on(serve):
    server = serve("faults: [{times: 1, truncate: 2, disconnect: true}]")
    with server.connect() as host:
        host.exchange(reply="E0 05")
        assert host.read() == b""
    with server.connect() as host:
        host.exchange()


def test_pipelined_commands_are_all_answered(serve):
    with serve().connect() as host:
        sender = threading.Thread(target=host.send, args=[VERSION_REQUEST * 100_000])
        sender.start()
        host.expect(VERSION_REPLY * 100_000)
        sender.join()


def test_udp_gives_a_datagram_each_and_records_to_the_last_sender(serve):
    server = serve(STREAMING + "faults: [{command: B2, delay: 50ms}]", "--udp", "0")
    with server.connect("udp") as first, server.connect("udp") as last:
        first.send("A0 03 B2 00 AB")
        last.send(VERSION_REQUEST * 2 + "A0 09")
        assert [last.read(), last.read()] == [bytes.fromhex(VERSION_REPLY)] * 2
        assert "datagram ended" in server.wait_for("noise")["why"]
        server.advance("100ms")
        last.expect(RECORD)
        first.expect("E4 04 B2 00 00 66")
        first.exchange()


def test_readers_that_name_one_path_share_a_bus_and_port_zero_is_each_ones_own(serve, tmp_path):
    links = f"links: {{pty: '{tmp_path}/bus', tcp: 0}}"
    server = serve(f"readers: [{{{links}}}, {{{links}, a0: {{version: '0102'}}}}]")
    with server.connect("pty") as host:
        host.exchange(reply=VERSION_REPLY + "E0 05 6A 00 01 02 AE")
    with server.connect("tcp", reader=1) as host:
        host.exchange(reply="E0 05 6A 00 01 02 AE")


def test_udp_on_every_address_replies_from_the_one_that_was_asked(serve):
    port = serve("", "--udp", "0.0.0.0:0").reader["udp"].split(":")[1]
    for address in ("127.0.0.2", "127.0.0.1"):
        with Host("udp", f"{address}:{port}") as host:
            host.exchange()


def test_a_vf747_reader_is_on_udp_too_and_each_record_is_a_datagram(serve):
    settings = "{work_mode: automatic, report_condition: 3}"
    server = serve(
        f"""
        clock: {{mode: manual}}
        readers: [{{dialect: vf747, vf747: {{settings: {settings}}}}}, {{dialect: a0}}]
        tags: [{{epc: BE00, count: 3}}]
        """
    )
    assert [sorted(reader) for reader in server.ready["readers"]] == [
        ["name", "pty", "tcp", "udp"],
        ["name", "pty", "tcp"],
    ]
    server.advance("30ms")
    with server.connect("udp") as host:
        host.exchange("40 02 54 6A", "F0 02 54 BA")
        assert [host.read().strip() for _ in range(3)] == [
            b"00001, 01, 04, BE0%d" % n for n in range(3)
        ]
