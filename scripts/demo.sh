#!/usr/bin/env bash
# Runs dch on real census tracts, beside PostGIS's own snapping, and draws some of the results.
set -euo pipefail
source scripts/cluster.sh

start_with_shapes
sql -P footer=off -f scripts/demo/compare.sql -f scripts/demo/seams.sql -f scripts/demo/layer.sql
sql -f scripts/demo/drawing.sql
sql -At -f scripts/demo/hull.sql >build/hull.svg
sql -At -f scripts/demo/tract.sql >build/tract.svg
sql -At -f scripts/demo/rules.sql >build/rules.svg
sql -At -f scripts/demo/border.sql >build/border.svg
sql -At -f scripts/demo/buffers.sql >build/buffers.svg
echo "The pictures are build/hull.svg (a hull), build/tract.svg (one tract), build/border.svg (a border),"
if [[ $(sql -At -c 'SELECT postgis_libprotobuf_version()') ]]; then
    sql -At -f scripts/demo/tile.sql >build/tile.svg
    echo "build/rules.svg (cells), build/buffers.svg (buffers) and build/tile.svg (a vector tile)."
else
    echo "build/rules.svg (cells) and build/buffers.svg (buffers). This PostGIS cannot make vector tiles."
fi
