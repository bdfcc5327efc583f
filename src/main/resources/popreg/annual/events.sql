-- The year's flows, with what the registers of births, deaths and the rest add to them.

-- A father and the grounds for settlement are often delivered after the event, so the year's end
-- has the last word on them.
CREATE OR REPLACE TABLE happened AS
  SELECT flow.* REPLACE (
           CASE WHEN type = 'birth' THEN coalesce(now.mother, flow.mother) ELSE flow.mother END AS mother,
           CASE WHEN type = 'birth' THEN coalesce(now.father, flow.father) ELSE flow.father END AS father,
           CASE WHEN now.immigration_date = flow.immigration_date THEN coalesce(now.grounds, flow.grounds)
                ELSE flow.grounds END AS grounds,
           coalesce(flow.birth_country, now.birth_country) AS birth_country,
           coalesce(before_citizenship, past.citizenship) AS before_citizenship,
           coalesce(before_civil_status, past.civil_status) AS before_civil_status,
           partner_of(before_partner, past.partner, coalesce(before_civil_status, past.civil_status)) AS before_partner),
         coalesce(renumbered.later, flow.person) AS number
  FROM followed(flows) AS flow
  LEFT JOIN inherited AS past ON past.person = flow.person
  LEFT JOIN renumbered ON renumbered.earlier = flow.person
  LEFT JOIN people AS now ON now.person = coalesce(renumbered.later, flow.person);

-- A parent's civil status is that before their first later change in the year, or else their last.
CREATE OR REPLACE TABLE parents AS
  WITH named AS (
         SELECT place, date, 'mother' AS role, mother AS parent FROM happened WHERE type = 'birth' AND mother <> number
         UNION ALL
         SELECT place, date, 'father', father FROM happened WHERE type = 'birth' AND father <> number),
       changes AS (
         SELECT number, date, before_civil_status FROM happened WHERE type IN ('marriage', 'divorce', 'widowhood')
         QUALIFY row_number() OVER (PARTITION BY number, date ORDER BY type <> 'marriage', type, notified, id) = 1)
  SELECT place, role, age_on(named.date, birth_date) AS age,
         (year(named.date) - year(birth_date))::INTEGER AS age_at_year_end, birth_country,
         CASE WHEN changes.number IS NULL THEN civil_status ELSE before_civil_status END AS civil_status
  FROM named JOIN people ON people.person = named.parent
  ASOF LEFT JOIN changes ON changes.number = named.parent AND named.date < changes.date;

-- The order among the mother's children whom the register has seen. If the base file did not link
-- children to their mothers, every birth would pass for a first, so none gets an order.
CREATE OR REPLACE TABLE birth_orders AS
  SELECT person, row_number() OVER (PARTITION BY mother ORDER BY birth_date, person)::INTEGER AS birth_order
  FROM people SEMI JOIN (FROM happened WHERE type = 'birth') AS births USING (mother)
  WHERE (SELECT count(*) - count(mother) < greatest(100, count(mother))
         FROM first_snapshot ANTI JOIN (FROM first_flows WHERE type = 'birth') AS born USING (person)
         WHERE age < 18);

CREATE OR REPLACE TABLE year_end_before AS
  SELECT coalesce(renumbered.later, person) AS number, education, household_type
  FROM population_before LEFT JOIN renumbered ON renumbered.earlier = population_before.person
  WHERE number IN (SELECT happened.number FROM happened)
  QUALIFY row_number() OVER (PARTITION BY number ORDER BY person <> number, person) = 1;

CREATE OR REPLACE TABLE foreign_parents AS
  SELECT place, count(*) AS foreign_parents
  FROM (SELECT place, mother AS person FROM happened UNION ALL SELECT place, father FROM happened)
  SEMI JOIN foreign_born USING (person) GROUP BY place;

CREATE OR REPLACE VIEW events AS
  SELECT e.* EXCLUDE (place, number)
             REPLACE (coalesce(deso, central_area(e.municipality, areas, property, number)) AS deso),
         strftime(date, '%Y-%m') AS month,
         (notified - date)::INTEGER AS delay,
         (year(date) - year(birth_date))::INTEGER AS age_at_year_end,
         year(birth_date)::INTEGER AS birth_year,
         CASE WHEN e.age = 0 THEN (date - birth_date)::INTEGER END AS days_lived,
         born_where(e.birth_country) AS born,
         background_of(e.birth_country, foreign_parents) AS background,
         background_detail_of(e.birth_country, foreign_parents) AS background_detail,
         CASE WHEN immigration_date <= date THEN age_on(date, immigration_date) END AS years_since_immigration,
         CASE WHEN type <> 'move' THEN NULL WHEN e.municipality = before_municipality THEN 'within_municipality'
              ELSE 'between_municipalities' END AS border,
         education, household_type,
         CASE WHEN type = 'birth' THEN birth_order END AS birth_order,
         m.age AS mother_age, m.age_at_year_end AS mother_age_at_year_end,
         m.civil_status AS mother_civil_status, m.birth_country AS mother_birth_country,
         f.age AS father_age, f.civil_status AS father_civil_status, f.birth_country AS father_birth_country
  FROM happened AS e
  LEFT JOIN year_end_before USING (number)
  LEFT JOIN foreign_parents USING (place)
  LEFT JOIN central_areas USING (municipality)
  LEFT JOIN birth_orders ON birth_orders.person = e.number
  LEFT JOIN (FROM parents WHERE role = 'mother') AS m ON m.place = e.place
  LEFT JOIN (FROM parents WHERE role = 'father') AS f ON f.place = e.place
  ORDER BY e.place;
