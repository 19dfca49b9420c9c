# shellcheck shell=bash
# The manual's recipes for web tiles, on real tracts. GDAL reads the tiles back.

# Reads lines "METHOD ZOOM X Y BASE64", and prints each tile's features as CSV, in web mercator.
read_tiles() {
    local method zoom x y bytes
    while read -r method zoom x y bytes; do
        base64 -d <<<"$bytes" >"${scratch:?}/tile.pbf"
        ogr2ogr -f CSV /vsistdout/ "$scratch/tile.pbf" -oo Z="$zoom" -oo X="$x" -oo Y="$y" -oo CLIP=NO \
            -select id,small -lco GEOMETRY=AS_WKT | sed "1d; s/^/$method,$zoom,$x,$y,/"
    done
}

# The table and the functions are taken from the page itself.
make_and_read_tiles() {
    sed -n '/^CREATE/,/^```/p' docs/tiles.md | grep -v '^```' | sql
    sql -At -F ' ' -f tests/system/tiles_made.sql | read_tiles | sql -c '\copy features FROM pstdin CSV'
}

test_tiles() {
    sql -c 'CREATE SCHEMA tiles' \
        -c 'CREATE TABLE tiles.features (method text, zoom int, x int, y int, geom geometry, id int, small boolean)'
    PGOPTIONS='-c search_path=tiles,public' check "tiles: ogr2ogr reads them" make_and_read_tiles
    PGOPTIONS='-c search_path=tiles,public' expect tiles tests/system/tiles.sql
}
