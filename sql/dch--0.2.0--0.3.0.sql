\echo Use "ALTER EXTENSION dch UPDATE" to load this file. \quit

-- A new install runs the scripts of 0.1.0 and 0.2.0, which are frozen, and then this one.
