#!/usr/bin/env bash
# Runs dch on real census tracts, beside PostGIS's own snapping, and draws one of them.
set -euo pipefail
source scripts/cluster.sh

start_with_shapes
sql -P footer=off -f scripts/demo/compare.sql
sql -f scripts/demo/drawing.sql
sql -At -f scripts/demo/tract.sql >build/tract.svg
sql -At -f scripts/demo/rules.sql >build/rules.svg
echo "One tract is drawn in build/tract.svg, and the three cell rules in build/rules.svg"
