# shellcheck shell=bash
# The manual's recipes for rasters, on real and seeded data.

# The views are taken from the page itself, so what is tested is what a reader copies.
test_rasters() {
    local views=${scratch:?}/raster_views.sql weight
    sed -n '/^CREATE VIEW/,/;$/p' docs/rasters.md >"$views"
    weight=$(grep '^share \* .* AS weight$' docs/rasters.md)
    sed -n '/^CREATE VIEW mean_rainfall/,/;$/p' docs/rasters.md |
        sed "s/mean_rainfall/mean_in_degrees/; s/share AS weight/$weight/" >>"$views"
    RECIPES=$views expect rasters tests/system/rasters.sql
}
