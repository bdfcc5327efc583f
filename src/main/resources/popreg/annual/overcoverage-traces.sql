-- The traces that the candidates left in the year at hand, resident or not.

CREATE OR REPLACE TABLE watched AS
  SELECT identity AS person, identity FROM candidates ANTI JOIN year_identities ON year_identities.person = candidates.identity
  UNION ALL
  SELECT person, identity FROM year_identities SEMI JOIN candidates USING (identity);

CREATE OR REPLACE TABLE members AS
  SELECT coalesce(identity, person) AS identity, person, family, family_size, age, birth_date, sex, birth_country,
         citizenship, immigration_date, grounds, coalesce(protected, false) AS protected, mother, father,
         municipality, property, address_type, coalesce(income, 0) AS income,
         coalesce(capital_income, 0) AS capital_income, is_busy(employed, studying, job_seeker) AS busy,
         credits, commuter
  FROM population
  SEMI JOIN (SELECT family FROM population SEMI JOIN watched USING (person)) AS wanted USING (family)
  LEFT JOIN year_identities USING (person);

-- One day's migrations take turns. An emigration goes first unless it already bears that day's immigration.
CREATE OR REPLACE TABLE own_flows AS
  WITH flow AS (
         SELECT coalesce(identity, person) AS identity, type, date, address_type,
                immigration_date IS NOT DISTINCT FROM date AS has_arrived
         FROM year_events LEFT JOIN year_identities USING (person)),
       numbered AS (
         SELECT *, row_number() OVER (PARTITION BY identity, date, type, has_arrived) AS turn
         FROM flow SEMI JOIN (SELECT identity FROM members UNION ALL FROM candidates) AS wanted USING (identity))
  SELECT identity,
         bool_or(type IN ('birth', 'immigration', 'emigration', 'marriage', 'divorce', 'citizenship')
                 OR (type = 'move' AND address_type <> 'unknown')) AS event,
         bool_or(type = 'widowhood' OR (type = 'move' AND address_type = 'unknown')) AS passive_event,
         bool_or(type = 'death') AS death,
         string_agg(type, ' ' ORDER BY date, has_arrived, turn, type DESC)
           FILTER (type IN ('immigration', 'emigration')) AS migrations
  FROM numbered GROUP BY identity;

CREATE OR REPLACE TABLE with_kin AS
  WITH alone AS (SELECT person, mother, father FROM members WHERE family_size = 1),
       their_parents AS (SELECT person AS child, unnest([mother, father]) AS person FROM alone)
  SELECT child AS person FROM their_parents JOIN population USING (person) WHERE child <> person
  UNION
  SELECT mother FROM population SEMI JOIN alone ON alone.person = population.mother WHERE mother <> person
  UNION
  SELECT father FROM population SEMI JOIN alone ON alone.person = population.father WHERE father <> person;

CREATE OR REPLACE TABLE residences AS
  SELECT identity, person, age, sex, grounds, protected, municipality, property, address_type,
         income, capital_income, busy, credits, commuter,
         citizenship NOT IN (getvariable('country'), 'unknown') AS foreign_citizen,
         birth_country <> getvariable('country') AS born_abroad,
         age_on(immigration_date, birth_date) AS age_at_immigration,
         family_size, family = person AS oldest,
         amount(sum(income) OVER whole_family) AS family_income,
         amount(sum(income + capital_income) OVER whole_family) AS gross,
         amount(max(income + capital_income) OVER the_others) AS most_of_another,
         bool_or(busy OR protected OR event) OVER the_others AS another_seen,
         person IN (FROM with_kin) AS kin_resident
  FROM members LEFT JOIN own_flows USING (identity)
  WINDOW whole_family AS (PARTITION BY family),
         the_others AS (PARTITION BY family ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW);

-- The population register has the facts of residents only. They are merged as in facts.sql.
CREATE OR REPLACE TABLE facts_of_the_absent AS
  SELECT identity,
         arg_max_null(income, arrival) FILTER (given & 2 > 0) AS income,
         arg_max_null(credits, arrival) FILTER (given & 64 > 0) AS credits
  FROM (SELECT *, (delivery << 40) + position AS arrival FROM facts WHERE year = getvariable('year'))
  JOIN (FROM watched ANTI JOIN members USING (identity)) USING (person)
  GROUP BY identity;

CREATE OR REPLACE VIEW year_traces AS
  SELECT getvariable('year') AS year, *
  FROM (FROM residences SEMI JOIN candidates USING (identity) UNION ALL BY NAME FROM facts_of_the_absent)
  FULL JOIN (FROM own_flows SEMI JOIN candidates USING (identity)) USING (identity);
