\echo Use "ALTER EXTENSION dch UPDATE" to load this file. \quit

-- A new install runs dch--0.1.0.sql, which is frozen, and then this script.
