-- Each resident's family and household, in the snapshot's order, unless no one has been placed.

SET VARIABLE has_placed = EXISTS (FROM placed);

INSERT INTO placed BY NAME
  SELECT place FROM snapshot WHERE (property IS NULL OR address_type <> 'ordinary') AND getvariable('has_placed');
CREATE OR REPLACE TABLE placements AS FROM placed ORDER BY place;
DROP TABLE placed;
