"""Rounds the corners of the lanes in a SUMO network.

A map draws a bend as a few straight legs. A car that drove those would head for the verge, and then jerk away from it.
Usage: round_corners.py NET.xml
"""
import cmath
import math
import sys
import xml.etree.ElementTree as xml

MOST_CUT = 0.5  # m, by which a lane may leave a corner of the map
STEP = 3.0  # m between the points of a rounded corner
LEAST_TURN = 0.005  # rad: less is no corner


def rounded(before: complex, corner: complex, after: complex) -> list[complex]:
    """A parabola in place of the corner, over at most half of each leg."""
    back, onwards = before - corner, after - corner
    turn = abs(cmath.phase(onwards / -back))
    if turn < LEAST_TURN:
        return [corner]
    tangent = min(abs(back) / 2, abs(onwards) / 2, 4 * MOST_CUT / turn)
    steps = max(2, math.ceil(2 * tangent / STEP))
    shares = (step / steps for step in range(steps + 1))
    return [corner + tangent * (back / abs(back) * (1 - share) ** 2 + onwards / abs(onwards) * share**2) for share in shares]


def distinct(points: list[complex]) -> list[complex]:
    return points[:1] + [point for last, point in zip(points, points[1:]) if abs(point - last) > 0.05]


network = xml.parse(sys.argv[1])
for edge in network.iter("edge"):
    for lane in edge.iter("lane") if edge.get("function") is None else []:
        shape = distinct([complex(*map(float, point.split(",")[:2])) for point in lane.attrib["shape"].split()])
        if len(shape) > 2:
            bends = [point for corner in zip(shape, shape[1:], shape[2:]) for point in rounded(*corner)]
            lane.set("shape", " ".join(f"{at.real:.3f},{at.imag:.3f}" for at in distinct([shape[0], *bends, shape[-1]])))
network.write(sys.argv[1])
