-- The last that was seen of everyone who is not resident at the year's end. Parents stay known here,
-- and someone who has been annulled drops out. The flows and the snapshot before speak only for years
-- that were sealed without departures.

CREATE OR REPLACE VIEW now_departed AS
  SELECT person, birth_date, birth_country, citizenship, civil_status, mother, father, partner,
         grounds, immigration_date
  FROM (SELECT *, 0 AS recency FROM departures WHERE year = getvariable('year')
        UNION ALL BY NAME SELECT *, 1 AS recency FROM flows
        UNION ALL BY NAME SELECT *, 2 AS recency FROM snapshot_before
        UNION ALL BY NAME SELECT *, 3 AS recency FROM departed_before) AS seen
  ANTI JOIN snapshot USING (person)
  QUALIFY birth_date IS NOT NULL AND row_number() OVER (
    PARTITION BY person ORDER BY recency, date DESC, type IN ('death', 'emigration') DESC, id DESC) = 1;
