-- What the overcoverage scripts share.

-- Rounded, so that the order in which a family's amounts are added cannot decide a comparison.
CREATE OR REPLACE MACRO amount(sum) AS round(coalesce(sum, 0), 4);

CREATE OR REPLACE MACRO is_busy(employed, studying, job_seeker) AS
  coalesce(employed OR studying OR job_seeker, false);

CREATE OR REPLACE TABLE identities (year INTEGER, person VARCHAR, identity VARCHAR);
CREATE OR REPLACE TABLE candidates (identity VARCHAR);
