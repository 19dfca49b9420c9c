#!/usr/bin/env bash
# Runs dch on real census tracts, beside PostGIS's own snapping, and draws one of them.
set -euo pipefail
source scripts/cluster.sh

stage_extension
start_cluster main
create_extension
load_shapes
sql -P footer=off -f scripts/demo/compare.sql
sql -At -f scripts/demo/drawing.sql -f scripts/demo/tract.sql >build/demo.svg
echo "One tract is drawn in build/demo.svg"
