-- Those who have no place in an extract: the protected, and everyone whose place would show theirs.
-- An extract links relatives, families and households, and a project may have every year.

CREATE VIEW addresses AS
  SELECT person, mother, father, partner, municipality, property FROM all_residents
  UNION ALL SELECT person, mother, father, partner, municipality, property FROM all_flows
  UNION ALL SELECT person, before_mother, before_father, before_partner, before_municipality, before_property FROM all_flows;

CREATE TABLE protected_addresses AS FROM addresses SEMI JOIN protected_persons USING (person);

CREATE TABLE relatives AS
  SELECT unnest([mother, father, partner]) AS person, person AS protected_person FROM protected_addresses
  UNION
  FROM (SELECT person, unnest([mother, father, partner]) AS protected_person FROM addresses)
  WHERE protected_person IN (FROM protected_persons);

CREATE TABLE protected_homes AS
  SELECT year, family, household FROM all_residents SEMI JOIN protected_persons USING (person);

CREATE TABLE placeless AS
  FROM protected_persons
  UNION SELECT person FROM all_residents SEMI JOIN protected_homes USING (year, family)
  UNION SELECT person FROM all_residents SEMI JOIN protected_homes USING (year, household)
  UNION SELECT own.person FROM (FROM addresses JOIN relatives USING (person)) AS own
        JOIN protected_addresses AS theirs ON theirs.person = own.protected_person
        WHERE own.municipality = theirs.municipality AND own.property IS NOT DISTINCT FROM theirs.property;
