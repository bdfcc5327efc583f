-- The last that was seen of everyone who is not resident at the year's end. Parents stay known here.

CREATE OR REPLACE VIEW now_departed AS
  SELECT person, birth_date, birth_country, citizenship, civil_status, mother, father, partner,
         grounds, immigration_date, left_by_flow
  FROM (SELECT *, 1 AS recency, type IN ('death', 'emigration') AS left_by_flow FROM flows
        UNION ALL BY NAME SELECT *, 2 AS recency, false AS left_by_flow FROM snapshot_before
        UNION ALL BY NAME SELECT *, 3 AS recency FROM departed_before) AS seen
  ANTI JOIN snapshot USING (person)
  QUALIFY row_number() OVER (PARTITION BY person ORDER BY recency, date DESC, left_by_flow DESC, id DESC) = 1;
