"""Made-up logs, tracks and pictures for make.py, from the standard library alone."""
import functools
import math
import pathlib
import struct
import zlib

NOON = 1_780_315_200  # s since 1970: 1 June 2026, 12:00 UTC
METRES_A_DEGREE_EAST = 74_030  # at 48.41° north
METRES_A_DEGREE_NORTH = 111_200


def nmea(tenth):
    """The fix of a car that drives east through the origin at 24 m/s, and brakes hard after 3 s."""
    t = tenth / 10
    braked = min(max(t - 3, 0), 1.5)
    speed = 24 - 8 * braked
    east = 24 * t - 8 * braked * (t - 3 - braked / 2)
    clock = f"1200{t:05.2f}"
    place = f"4824.60000,N,015{36 + 60 * east / METRES_A_DEGREE_EAST:08.5f},E"
    bodies = [f"GPRMC,{clock},A,{place},{speed / 0.514444:.3f},90.0,010626,,,A", f"GPGGA,{clock},{place},1,12,0.8,300,M,45,M,,"]
    return "".join(f"${body}*{functools.reduce(int.__xor__, body.encode()):02X}\r\n" for body in bodies).encode()


def can_log():
    """Two seconds of car.dbc: 72 km/h, the left indicator, the brake pedal, and an echo 41 m ahead of the radar."""
    frames = lambda scan: [
        (0x100, struct.pack("<Hhh", 7200, 50, 0)),
        (0x101, struct.pack("<hB", 15, 0b101)),
        (0x200, struct.pack("<HhhBB", 4100, 25, 0, 3, scan)),
    ]
    return "".join(
        f"({NOON + scan / 20:.6f}) can0 {id:03X}#{data.hex()}\n" for scan in range(40) for id, data in frames(scan))


def tracks():
    """A car that closes in on another, and then changes its lane."""
    offset = lambda t: (3.5 * min(max(t - 6, 0) / 4, 1) + 1.75) % 3.5 - 1.75
    rows = [f"a,{t:.1f},20,{offset(t):.2f},{f'{55 - 10 * t:.0f},10' if t < 5 else ','}" for t in (i / 10 for i in range(140))]
    return "\n".join(["id,t,speed,lane_offset,gap,lead_speed", *rows, ""])


def floating_cars():
    """SUMO's floating car data of two cars that pass the crossroads of roads.osm just after each other."""
    def car(name, east, north, angle):
        lon, lat = 15.6 + east / METRES_A_DEGREE_EAST, 48.414 + north / METRES_A_DEGREE_NORTH
        return f'<vehicle id="{name}" x="{lon:.7f}" y="{lat:.7f}" angle="{angle}" speed="8"/>'
    steps = [f'<timestep time="{i / 2}">{car("a", 4 * i - 260, -1.75, 90)}{car("b", 1.75, 4 * i - 272, 0)}</timestep>'
             for i in range(131)]
    return "\n".join(['<!-- <fcd-output.geo value="true"/> -->', "<fcd-export>", *steps, "</fcd-export>", ""])


def pcap(packets):
    """GeoNetworking packets in Ethernet frames, a tenth of a second apart."""
    frames = [b"\xff" * 6 + b"\x02" * 6 + b"\x89\x47" + packet for packet in packets]
    records = [struct.pack("<IIII", NOON + i // 10, i % 10 * 100_000, len(f), len(f)) + f for i, f in enumerate(frames)]
    return struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1) + b"".join(records)


def write_png(path, width, grey):
    chunk = lambda kind, data: struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
    rows = b"".join(b"\0" + grey[start:start + width] for start in range(0, len(grey), width))
    head = struct.pack(">IIBBBBB", width, len(grey) // width, 8, 0, 0, 0, 0)
    pathlib.Path(path).parent.mkdir(exist_ok=True)
    pathlib.Path(path).write_bytes(
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", head) + chunk(b"IDAT", zlib.compress(rows, 9)) + chunk(b"IEND", b""))


def chessboard(tilt_across, tilt_down):
    """A board of 9 × 6 inner corners, in a picture of 640 × 360 with a focal length of 500 pixels."""
    distance = 20  # in squares

    def pixel(column, row):
        x, y = (column - 320) / 500, (row - 180) / 500
        across = (math.cos(tilt_across), 0, math.sin(tilt_across))
        down = (-math.sin(tilt_across) * math.sin(tilt_down), math.cos(tilt_down), math.cos(tilt_across) * math.sin(tilt_down))
        normal = (-across[2] * down[1], across[2] * down[0] - across[0] * down[2], across[0] * down[1])
        depth = distance * normal[2] / (x * normal[0] + y * normal[1] + normal[2])
        point = (x * depth, y * depth, depth - distance)
        u, v = (sum(a * b for a, b in zip(point, axis)) for axis in (across, down))
        return 20 if abs(u) < 5 and abs(v) < 3.5 and (math.floor(u) + math.floor(v + 0.5)) % 2 else 235

    return bytes(pixel(column, row) for row in range(360) for column in range(640))
