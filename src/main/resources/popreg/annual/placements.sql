-- Each resident's family and household, in the snapshot's order, unless no one has been placed.

SET VARIABLE has_placed = EXISTS (FROM placed_0) OR EXISTS (FROM placed_1);

CREATE OR REPLACE TABLE placements AS
  FROM placed_0 UNION ALL FROM placed_1
  UNION ALL BY NAME
  SELECT place FROM snapshot WHERE (property IS NULL OR address_type <> 'ordinary') AND getvariable('has_placed')
  ORDER BY place;
DROP TABLE placed_0;
DROP TABLE placed_1;
