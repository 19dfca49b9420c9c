#!/usr/bin/env bash
# A prompt on a throwaway cluster, with the demo's data.
set -euo pipefail
source scripts/cluster.sh

start_with_shapes
echo "The tables are ny8 (metres), boston and world (degrees). They go when you quit."
echo "Try: SELECT ST_AsText(dch_hull(geom, 100)) FROM ny8 LIMIT 1;"

# Ctrl-C is for psql, to cancel a query.
trap : INT
psql "$@"
