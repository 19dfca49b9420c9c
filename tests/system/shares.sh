# shellcheck shell=bash
# Shares on real layers, and the manual's recipes on real data.

# The views are taken from the page itself, so what is tested is what a reader copies.
test_shares() {
    sed -n '/^CREATE VIEW/,/;$/p' docs/shares.md >"${scratch:?}/recipes.sql"
    RECIPES=$scratch/recipes.sql expect shares tests/system/shares.sql
}
