"""`decode` on what pcap, pcapng and strace have caught."""

import re
import struct
import subprocess
import sys

import pytest
import yaml

from support.program import uhfsim

LIST = bytes.fromhex("40 06 EE 01 00 00 00 CB")
BEEF = bytes.fromhex("F0 06 EE 01 01 BE EF 6D")
CAFE = bytes.fromhex("F0 06 EE 01 01 CA FE 52")
LONG = bytes.fromhex("F0 42 EC" + "00" * 64 + "E2")
HOST, READER, OTHER_HOST, OTHER_READER = (1, 50000), (2, 1969), (1, 50001), (3, 1969)
ETHERNET = (1, bytes(12) + b"\x08\x00")


def packet(source, target, data, sequence=None, version=4):
    ports = struct.pack(">HH", source[1], target[1])
    if sequence is None:
        protocol, segment = 17, ports + struct.pack(">HH", 8 + len(data), 0) + data
    else:
        protocol, segment = 6, ports + struct.pack(">IIBB6x", sequence, 0, 0x50, 0x18) + data
    if version == 6:
        return (
            struct.pack(">B3xHBx15xB15xB", 0x60, len(segment), protocol, source[0], target[0])
            + segment
        )
    header = struct.pack(">BxH5xB2x", 0x45, 20 + len(segment), protocol)
    return header + bytes([10, 0, 0, source[0], 10, 0, 0, target[0]]) + segment


def pcap(packets, link=ETHERNET, order="<", magic=0xA1B2C3D4, tick=10_000):
    file = struct.pack(order + "IHH8xII", magic, 2, 4, 65535, link[0])
    for index, one in enumerate(packets):
        frame = link[1] + one
        file += struct.pack(order + "IIII", 3600, index * tick, len(frame), len(frame)) + frame
    return file


def pcapng(packets, order="<"):
    def block(kind, body):
        body += bytes(-len(body) % 4)
        size = struct.pack(order + "I", len(body) + 12)
        return struct.pack(order + "I", kind) + size + body + size

    file = block(0x0A0D0D0A, struct.pack(order + "IHHq", 0x1A2B3C4D, 1, 0, -1))
    file += block(1, struct.pack(order + "H2xIHHB3x", 101, 0, 9, 1, 9))
    for index, one in enumerate(packets):
        halves = divmod(3600 * 10**9 + index * 10**7, 2**32)
        file += block(6, struct.pack(order + "5I", 0, *halves, len(one), len(one)) + one)
    return file


@pytest.fixture
def decode(tmp_path):
    def run(file):
        (tmp_path / "site").write_bytes(file)
        return uhfsim("decode", "--file", tmp_path / "site")

    return run


def frames_in(result):
    assert result.returncode == 0, result.stderr
    return [bytes.fromhex(part) for part in re.findall(r"^\S.*?: (.*)", result.stdout, re.M)]


def split_reply(version=4):
    return [
        packet(HOST, READER, LIST, 7, version),
        packet(READER, HOST, BEEF[:4], 2**32 - 2, version),
        packet(READER, HOST, BEEF[4:], 2, version),
    ]


@pytest.mark.parametrize(
    "file",
    [
        pcap([one + bytes(6) for one in split_reply()]),
        pcap(split_reply(), order=">", magic=0xA1B23C4D, tick=10**7),
        pcap(split_reply(), (1, bytes(12) + bytes.fromhex("8100 0005 0800"))),
        pcap(split_reply(), (0, b"\2\0\0\0")),
        pcap(split_reply(6), (113, bytes(14) + b"\x86\xdd")),
        pcap(split_reply(), (276, b"\x08\x00" + bytes(18))),
        pcapng(split_reply()),
        pcapng(split_reply(6), ">"),
    ],
    ids=range(8),
)
def test_each_kind_of_capture_is_read_with_its_times(decode, file):
    result = decode(file)
    assert frames_in(result) == [LIST, BEEF]
    places = re.findall("from: (.*)", result.stdout)
    assert places == ["packet 1, at 01:00:00", "packet 2, at 01:00:00.010000"]


def test_segments_are_put_in_order_and_taken_once(decode):
    request, start, end = split_reply()
    assert frames_in(decode(pcap([request, request, end, start, end]))) == [LIST, BEEF]


def test_each_connection_keeps_its_bytes_apart_and_other_traffic_is_left_out(decode, tmp_path):
    packets = [
        packet(HOST, READER, LIST, 0),
        packet(OTHER_HOST, OTHER_READER, LIST),
        packet(OTHER_READER, OTHER_HOST, CAFE[:5]),
        packet(READER, HOST, BEEF[:4], 0),
        packet(HOST, (9, 80), b"GET / HTTP/1.1\r\n\r\n", 0),
        packet(OTHER_READER, OTHER_HOST, CAFE[5:]),
        packet(READER, HOST, BEEF[4:], 4),
    ]
    assert frames_in(decode(pcap(packets))) == [LIST, LIST, CAFE, BEEF]
    tags = yaml.safe_load(uhfsim("learn", tmp_path / "site").stdout)["tags"]
    assert {tag["epc"]: tag["at"] for tag in tags} == {
        "BEEF": ["10.0.0.2:1969/1"],
        "CAFE": ["10.0.0.3:1969/1"],
    }


@pytest.mark.parametrize(
    "file, status, message",
    [
        (pcap([packet(HOST, READER, LIST, 0), packet(READER, HOST, LONG, 0)[:60]]), 2, "-s 0"),
        (pcap([LIST], (220, b"")), 2, "For a USB or serial port"),
        (pcap(split_reply())[:-3], 0, "breaks off after packet 2"),
        (pcap([packet(HOST, READER, LIST, at) for at in (0, 16)]), 0, "lacks 8 bytes"),
        (b"1.0 IP a.1 > b.2: Flags [P.], length 8\n\t0x0000:  4500 0030", 2, "tcpdump -w"),
        (b'read(3, "\\360B\\354\\0\\0\\0"..., 99) = 68\n', 2, "site:1: strace kept only 6 bytes"),
    ],
    ids=range(6),
)
def test_what_cannot_be_read_whole_is_named(decode, file, status, message):
    result = decode(file)
    assert result.returncode == status
    assert message in result.stderr


TRACED_HOST = """
import os, socket, sys
link = socket.create_connection(("127.0.0.1", int(sys.argv[1])))
for read in (lambda: link.recv(1), lambda: os.read(link.fileno(), 99), lambda: link.recvmsg(3)[0]):
    link.sendall(bytes.fromhex("40 06 EE 01 00 00 00 CB"))
    reply = b""
    while len(reply) < 44:
        reply += read()
    print(reply.hex(" "), flush=True)
"""


@pytest.mark.parametrize(
    "options",
    [
        "-s 99",
        "-f -tt -xx -s 99",
        "-ttt -T -yy -x -s 99",
        "-r -s 99 -e trace=read,%net",
        "-e read=all -e write=all",
    ],
)
def test_straces_own_output_is_read(serve, decode, tmp_path, options):
    server = serve('tags: [{epc: "text:A \\"b\\" = 1", count: 3}]')
    host = [sys.executable, "-c", TRACED_HOST, server.reader["tcp"].split(":")[-1]]
    trace = ["strace", "-o", tmp_path / "trace", *options.split()]
    replies = map(bytes.fromhex, subprocess.check_output([*trace, *host], text=True).splitlines())
    wanted = [frame for reply in replies for frame in (LIST, reply)]
    assert frames_in(decode((tmp_path / "trace").read_bytes())) == wanted


def test_a_file_that_could_start_a_record_is_no_part_of_a_trace(decode):
    trace = rb"""read(3, "0\n", 32) = 2
read(3, "TZif2"..., 4096) = 114
read(3, "\0", 1) = 1
read(3, "\0\2\276\357\1P\377", 99) = 7
"""
    assert frames_in(decode(trace)) == [bytes.fromhex("00 00 02 BEEF 01 50 FF")]


def test_strace_may_interrupt_a_call_to_show_another_threads(decode):
    trace = rb"""[pid    12] 10:00:00.1 read(5,  <unfinished ...>
[pid    13] 10:00:00.2 write(5, "@\6\356\1\0\0\0\313", 8 <unfinished ...>
[pid    12] 10:00:00.3 <... read resumed>"\360\6\356\1", 8) = 4
[pid    13] 10:00:00.4 <... write resumed>) = 8
[pid    13] 10:00:00.5 read(6, "\1\0\0\0", 8) = 4
[pid    12] 10:00:00.6 read(5, 0x7ffd, 8) = -1 EAGAIN (Resource temporarily unavailable)
[pid    12] 10:00:00.7 read(5, "\1\276\357m", 8) = 4
"""
    result = decode(trace)
    assert frames_in(result) == [LIST, BEEF]
    assert re.findall(", at (.*)", result.stdout) == ["10:00:00.2", "10:00:00.3"]
