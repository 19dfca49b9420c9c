-- Reads the calls of release 0.1.0 from standard input, and prints masks of those whose answer is
-- free to change: refusals, and inner and outer results on the wrong side of their input.
--
-- ST_Covers cannot judge invalid input. Such a call is kept only where rounding decides nothing:
-- on an exact grid, or with coordinates that are random doubles.

CREATE TEMPORARY TABLE calls (
    function text, family text, grid text, number int, refused bool, free_of_rounding bool,
    input geometry, result geometry
);
\copy calls FROM pstdin

WITH judged AS (
    SELECT function, family, grid, number,
           CASE WHEN refused OR input IS NULL THEN refused
                WHEN NOT ST_IsValid(input, 0) THEN NOT free_of_rounding
                WHEN NOT ST_IsValid(result, 0) THEN true
                WHEN function = 'inner' THEN NOT (ST_IsEmpty(result) OR ST_Covers(input, result))
                ELSE NOT ST_Covers(result, input) END left_out
    FROM calls
), digits AS (
    SELECT function, family, grid, number / 4 place, sum(left_out::int << (3 - number % 4)) digit
    FROM judged GROUP BY 1, 2, 3, 4
)
SELECT function, family, grid, string_agg(to_hex(digit), '' ORDER BY place)
FROM digits GROUP BY 1, 2, 3 HAVING sum(digit) > 0 ORDER BY 1, 2, 3;
