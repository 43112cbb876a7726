#!/usr/bin/env python3
"""make.py BINARIES: fills tests/Released/VERSION from a release's edge and edge-bench. See README.md beside it."""
import gzip
import json
import os
import pathlib
import pty
import re
import shutil
import socket
import struct
import subprocess
import sys
import tempfile
import time
import tomllib
import tty

import inputs

KEPT = ["drive.mcap", "segments", "roads.map", "lens.toml", "camera-mount.toml", "lane-change.toml", "turn.toml",
        "following.risk", "group.datagram", "air.pcap", "can.log", "fixes.nmea", "tracks.csv", "traffic.fcd.xml", "imgs", "masks"]
SCHEMA, CHANNEL = 3, 4  # MCAP opcodes
CAMERA = """import sys, time
with open("road.yuv", "rb") as road:
    while frame := road.read(86400):
        sys.stdout.buffer.write(frame)
        time.sleep(1 / 30)
"""


def shell(line, check=True):
    return subprocess.run(line, shell=True, check=check, stdout=subprocess.PIPE).stdout.decode()


def write(path, content):
    pathlib.Path(path).write_bytes(content.encode() if isinstance(content, str) else content)


def drive_the_box(seconds):
    """Runs `edge run` with a receiver on a pseudo-terminal. Gives the V2X packets and the group's datagrams that it sent."""
    receiver, port = pty.openpty()
    tty.setraw(port)
    os.symlink(os.ttyname(port), "receiver")
    with socket.socket(type=socket.SOCK_DGRAM) as air, socket.socket(type=socket.SOCK_DGRAM) as fleet:
        heard = {air: [], fleet: []}
        for peer, number in ((air, 44301), (fleet, 44311)):
            peer.bind(("127.0.0.1", number))
            peer.setblocking(False)
        with subprocess.Popen(["edge", "run", "--config", "box.toml"], stdout=subprocess.DEVNULL) as box:
            start = time.monotonic() + 1.2  # the first fix begins a second segment
            for tenth in range(10 * seconds):
                time.sleep(max(0, start + tenth / 10 - time.monotonic()))
                os.write(receiver, inputs.nmea(tenth))
            box.terminate()
        for peer, packets in heard.items():
            try:
                while True:
                    packets.append(peer.recv(2048))
            except BlockingIOError:
                pass
    os.remove("receiver")
    return heard[air], heard[fleet]


def make_files():
    write("can.log", inputs.can_log())
    write("fixes.nmea", b"".join(map(inputs.nmea, range(3))))
    write("tracks.csv", inputs.tracks())
    write("traffic.fcd.xml", inputs.floating_cars())
    write("camera.py", CAMERA)
    shell("edge-bench frames --count 1500 --width 320 --height 180 > road.yuv")
    picture = pathlib.Path("road.yuv").read_bytes()[:320 * 180]
    inputs.write_png("imgs/road.png", 320, picture)
    inputs.write_png("masks/road.png", 320, bytes(255 * (grey > 170 and i > 320 * 100) for i, grey in enumerate(picture)))
    for i, tilts in enumerate([(0, 0.4), (0.5, 0), (-0.5, 0.2), (0.3, -0.5), (-0.3, -0.4), (0.4, 0.4)]):
        inputs.write_png(f"boards/{i}.png", 640, inputs.chessboard(*tilts))

    shell("edge-bench calibrate boards --out lens.toml")
    shell("edge-bench map roads.osm --out roads.map")
    shell("edge-bench rules following.rules --out following.risk")
    shell("edge-bench train --simulate 12 --kind lane_change --out lane-change.toml")
    shell("edge-bench train --simulate 12 --kind turn --out turn.toml")
    shell("edge-bench sim drive.toml --out runs && mv runs/drive.mcap .")

    # The mount settles only on a long drive, whose segments are too large to keep.
    air, fleet = drive_the_box(45)
    shell("cp segments/camera-mount.toml . && rm segments/*.mcap")
    write("air.pcap", inputs.pcap(list({len(packet): packet for packet in air}.values())))
    write("group.datagram", fleet[30])

    # Two starts. The oldest segment goes, as under a quota, so the folder begins with a stored state.
    drive_the_box(2)
    drive_the_box(1)
    min(pathlib.Path("segments").glob("*.mcap")).unlink()


def helps(command):
    text = shell(f"{command} --help")
    inner = re.findall(r"^  ([a-z][\w-]*)", text.partition("\nCommands:\n")[2], re.MULTILINE)
    return {command: text} | {key: value for name in inner for key, value in helps(f"{command} {name}").items()}


def topics_of(recording):
    """The type of each field of each topic, from the schemas and channels in an MCAP file's summary."""
    data, at, schemas, topics = pathlib.Path(recording).read_bytes(), 8, {}, {}
    while at < len(data) - 8:
        opcode, length = struct.unpack_from("<BQ", data, at)
        record, at = data[at + 9:at + 9 + length], at + 9 + length
        if opcode == SCHEMA:
            schemas[record[:2]] = json.loads(record[record.index(b'{"'):]) if b"jsonschema" in record else {"properties": {}}
        elif opcode == CHANNEL:
            name = record[8:8 + struct.unpack_from("<I", record, 4)[0]].decode()
            topics[name] = {field: about["type"] for field, about in schemas[record[2:4]]["properties"].items()}
    return topics


def print_into(folder):
    write(folder / "help.json", json.dumps(helps("edge") | helps("edge-bench"), indent=1, ensure_ascii=False) + "\n")
    for lines in tomllib.loads(pathlib.Path("commands.toml").read_text()).values():
        for name, line in lines.items():
            printed = shell(line, check=False) or sys.exit(f"{name} printed nothing")
            write(folder / f"{name}.jsonl", printed.replace(os.getcwd(), "."))
    write(folder / "sim.txt", shell("edge-bench sim scenario.toml --junit sim.xml"))
    shutil.copy("sim.xml", folder)
    shell(f"edge-bench map roads.osm --draw '{folder}/roads.svg'")
    topics = topics_of("drive.mcap")
    write(folder / "topics.json", json.dumps(topics, indent=1) + "\n")
    for recording in ("drive.mcap", "segments"):
        exports = {topic: shell(f"edge-bench export {recording} --topic {topic}").splitlines() for topic in topics}
        rows = {topic: [json.loads(line) for line in lines] for topic, lines in exports.items()}
        write(folder / f"{recording}.json.gz", gzip.compress(json.dumps(rows).encode(), mtime=0))


def main(binaries):
    os.environ["PATH"] = f"{os.path.abspath(binaries)}:{os.environ['PATH']}"
    release = pathlib.Path(__file__).resolve().parent / shell("edge --version").strip()
    if not (release / "written").is_dir():
        sys.exit(f"{release}/written is missing; copy the last release's, and add the keys and commands that are new")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(shutil.copytree(release / "written", scratch, dirs_exist_ok=True))
        for name in ("made", "printed"):
            shutil.rmtree(release / name, ignore_errors=True)
            (release / name).mkdir()
        make_files()
        subprocess.run(["cp", "-r", *KEPT, release / "made"], check=True)
        print_into(release / "printed")


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
