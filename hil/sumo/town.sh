#!/bin/sh
# Simulates ordinary traffic on an OpenStreetMap extract, for `edge-bench silence`: DIR/town.fcd.xml, with its
# network DIR/town.net.xml and its vehicle types DIR/types.add.xml.
set -eu
osm=$(readlink -f "${1:?usage: town.sh MAP.osm DIR [SEED] [SECONDS]}") seed=${3:-1} seconds=${4:-1500}
here=$(dirname "$(readlink -f "$0")")
mkdir -p "${2:?usage: town.sh MAP.osm DIR [SEED] [SECONDS]}"
cd "$2"
export SUMO_HOME="${SUMO_HOME:-/usr/share/sumo}"

# Between equal roads the car from the right goes first. By default SUMO knows that rule only below 49 km/h.
netconvert --osm-files "$osm" -o town.net.xml --keep-edges.by-vclass passenger --remove-edges.isolated --geometry.remove \
    --junctions.join --tls.guess-signals --tls.discard-simple --tls.join --no-turnarounds --ramps.guess \
    --junctions.right-before-left.speed-threshold 14 --no-warnings --xml-validation never >/dev/null
python3 "$here/round_corners.py" town.net.xml
python3 "$here/ease_junctions.py" town.net.xml
python3 "$here/slow_for_bends.py" town.net.xml
cat >types.add.xml <<'XML'
<additional><vTypeDistribution id="mix">
  <vType id="car" length="4.6" width="1.85" carFollowModel="IDM" accel="1.8" decel="3" speedDev="0.1" lcMaxSpeedLatStanding="0"
         probability="0.93"/>
  <vType id="lorry" vClass="truck" carFollowModel="IDM" accel="1" decel="2.5" lcMaxSpeedLatStanding="0" probability="0.07"/>
</vTypeDistribution></additional>
XML
python3 "$SUMO_HOME/tools/randomTrips.py" -n town.net.xml -a types.add.xml -o town.trips.xml -r town.rou.xml --seed "$seed" \
    --end "$seconds" --period 1.2 --min-distance 1200 --fringe-factor 10 --speed-exponent 1.5 --length \
    --trip-attributes 'type="mix" departLane="best"' >/dev/null 2>&1
sumo -n town.net.xml -r town.rou.xml --seed "$seed" --step-length 0.1 --end "$seconds" --lateral-resolution 0.8 \
    --fcd-output town.fcd.xml --fcd-output.geo --fcd-output.signals --device.fcd.period 0.5 --precision 3 --precision.geo 8 \
    --no-step-log --no-warnings --xml-validation never
