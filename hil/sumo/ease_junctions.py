"""Spreads the corner that a fast road has at a junction of a SUMO network over the lanes before and after it.

A map may have a corner at the very node where a slip road joins, and netconvert rounds it within a few metres.
All lanes at such a junction are moved together, so that they keep their distances.
Usage: ease_junctions.py NET.xml
"""
import cmath
import math
import sys
import xml.etree.ElementTree as xml
from collections import defaultdict

TOWN_SPEED = 14.0  # m/s: a street may have corners
LEAST_TURN = 0.02  # rad
MOST_TURN = 0.35  # rad: more is a turn off the road
MOST_CUT = 1.2  # m, by which the road may leave its corner
LONGEST_REACH = 50.0  # m to each side of the junction
STEP = 3.0  # m between the points of a moved lane


def shape_of(lane: xml.Element) -> list[complex]:
    return [complex(*map(float, point.split(",")[:2])) for point in lane.attrib["shape"].split()]


def cut(distance: float, reach: float, turn: float) -> float:
    """How far a parabola that rounds a corner within a reach lies inside the corner's legs."""
    return turn * (reach - distance) ** 2 / (4 * reach) if distance < reach else 0.0


def ease(lanes: list[xml.Element], before: list[complex], after: list[complex], far_ends: list[complex]) -> None:
    """Moves a junction's lanes, given the shapes of the one that leads through it."""
    arriving, leaving = (cmath.phase(leg) for leg in (before[-1] - before[-2], after[1] - after[0]))
    turn = math.remainder(leaving - arriving, math.tau)
    if not LEAST_TURN < abs(turn) < MOST_TURN:
        return
    middle, rounded = (before[-1] + after[0]) / 2, abs(after[0] - before[-1]) / 2
    reach = min(LONGEST_REACH, rounded + 4 * MOST_CUT / abs(turn), *(abs(end - middle) for end in far_ends))
    if reach <= rounded:
        return
    left = cmath.rect(1, arriving + turn / 2 + math.pi / 2)
    for lane in lanes:
        shape = shape_of(lane)
        points = shape[:1]
        for start, end in zip(shape, shape[1:]):
            steps = max(1, math.ceil(abs(end - start) / STEP))
            between = (start + (end - start) * step / steps for step in range(1, steps))
            points += [point for point in between if abs(point - middle) < reach + STEP] + [end]
        moved = (at + left * (cut(abs(at - middle), reach, turn) - cut(abs(at - middle), rounded, turn)) for at in points)
        lane.set("shape", " ".join(f"{at.real:.3f},{at.imag:.3f}" for at in moved))


network = xml.parse(sys.argv[1])
edges = {edge.attrib["id"]: edge for edge in network.iter("edge")}
edges_at = defaultdict(list)
for name, edge in edges.items():
    # A way across a junction is named ":JUNCTION_NUMBER".
    for junction in [name[1:].rpartition("_")[0]] if edge.get("function") else [edge.attrib["from"], edge.attrib["to"]]:
        edges_at[junction].append(edge)

through = defaultdict(list)
for link in network.iter("connection"):
    source, target = edges[link.attrib["from"]], edges[link.attrib["to"]]
    if link.get("dir") == "s" and not source.get("function"):
        pair = source.findall("lane")[int(link.attrib["fromLane"])], target.findall("lane")[int(link.attrib["toLane"])]
        rank = min(int(edge.get("priority", 0)) for edge in (source, target))
        if max(float(lane.attrib["speed"]) for lane in pair) > TOWN_SPEED:
            through[source.attrib["to"]].append((rank, *pair))

for junction, ways in through.items():
    _, lane_in, lane_out = max(ways, key=lambda way: way[0])
    roads = [edge for edge in edges_at[junction] if not edge.get("function")]
    ends = [shape_of(lane)[0 if edge.get("to") == junction else -1] for edge in roads for lane in edge.iter("lane")]
    ease([lane for edge in edges_at[junction] for lane in edge.iter("lane")], shape_of(lane_in), shape_of(lane_out), ends)
network.write(sys.argv[1])
