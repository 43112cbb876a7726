"""Lowers each road's speed limit in a SUMO network to what its sharpest bend allows.

SUMO's drivers slow for junctions but not for bends, and would take them at more than 1 g.
The limit on the signs stays with each lane, as its parameter postedSpeed.
Usage: slow_for_bends.py NET.xml
"""
import math
import sys
import xml.etree.ElementTree as xml

LATERAL_ACCEL = 3.0  # m/s², brisk driving
SPAN = 15.0  # m, over which a driver rounds the corners of a polyline
SLOWEST = 4.0  # m/s


def sharpest(shape: str) -> float:
    """The greatest curvature over any SPAN of the polyline, in 1/m."""
    points = [complex(*map(float, point.split(",")[:2])) for point in shape.split()]
    legs = [end - start for start, end in zip(points, points[1:]) if end != start]
    corners, along = [], 0.0
    for before, after in zip(legs, legs[1:]):
        along += abs(before)
        corners.append((along, math.atan2((after / before).imag, (after / before).real)))
    turns = (sum(abs(turn) for at, turn in corners if 0 <= at - start < SPAN) for start, _ in corners)
    return max(turns, default=0.0) / SPAN


network = xml.parse(sys.argv[1])
for lane in network.iter("lane"):
    xml.SubElement(lane, "param", key="postedSpeed", value=lane.attrib["speed"])
    if curvature := sharpest(lane.attrib["shape"]):
        allowed = max(SLOWEST, math.sqrt(LATERAL_ACCEL / curvature))
        lane.set("speed", f"{min(float(lane.attrib['speed']), allowed):.2f}")
network.write(sys.argv[1])
