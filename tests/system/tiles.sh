# shellcheck shell=bash
# dch_mvt_geom and the manual's recipes for web tiles, judged by PostGIS. GDAL reads some tiles back.

# Reads lines "ZOOM X Y BASE64", and prints each tile's features as CSV, in web mercator.
read_tiles() {
    local zoom x y bytes
    while read -r zoom x y bytes; do
        base64 -d <<<"$bytes" >"${scratch:?}/tile.pbf"
        ogr2ogr -f CSV /vsistdout/ "$scratch/tile.pbf" -oo Z="$zoom" -oo X="$x" -oo Y="$y" -oo CLIP=NO \
            -select id -lco GEOMETRY=AS_WKT | sed "1d; s/^/$zoom,$x,$y,/"
    done
}

# The table tracts and the functions are taken from the manual itself.
make_and_read_tiles() {
    sed -n '/^CREATE/,/^```/p' docs/tiles.md | grep -v '^```' | sql
    sql -At -F ' ' -f tests/system/tiles_made.sql | read_tiles | sql -c '\copy features FROM pstdin CSV'
}

test_tiles() {
    local topic
    local -x PGOPTIONS='-c search_path=tiles,public -c client_min_messages=warning'
    sql -c 'CREATE SCHEMA tiles' \
        -c 'CREATE TABLE features (zoom int, x int, y int, geom geometry, id int)'
    check "tiles: the layers are laid out" sql -f tests/system/tiles_layers.sql
    check "tiles: ogr2ogr reads them" make_and_read_tiles
    for topic in polygons junctions invalid lines cases read touched; do
        expect tiles "tests/system/tiles_$topic.sql"
    done
}
