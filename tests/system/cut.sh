# shellcheck shell=bash

test_cut() {
    expect cut tests/system/cut.sql
}
