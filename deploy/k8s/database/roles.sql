-- Gives each service a role that owns one schema and nothing else. Run it once with psql, in Hasp's database, as that
-- database's owner, who needs CREATEROLE and need not be a superuser.
-- The passwords are read from the files auth, vault, org and invite in the folder that $PASSWORDS names.
\set ON_ERROR_STOP on
\set auth `cat "$PASSWORDS/auth"`
\set vault `cat "$PASSWORDS/vault"`
\set org `cat "$PASSWORDS/org"`
\set invite `cat "$PASSWORDS/invite"`

-- psql reads a missing file as an empty password.
SELECT least(length(:'auth'), length(:'vault'), length(:'org'), length(:'invite')) < 16 AS too_short \gset
\if :too_short
DO $$ BEGIN RAISE 'The folder $PASSWORDS must hold auth, vault, org and invite, of 16 characters or more.'; END $$;
\endif

BEGIN;
CREATE ROLE hasp_auth LOGIN PASSWORD :'auth';
CREATE ROLE hasp_vault LOGIN PASSWORD :'vault';
CREATE ROLE hasp_org LOGIN PASSWORD :'org';
CREATE ROLE hasp_invite LOGIN PASSWORD :'invite';

-- Only a member of a role may give it a schema. It also lets the owner back up all four in one snapshot.
GRANT hasp_auth, hasp_vault, hasp_org, hasp_invite TO CURRENT_USER;

CREATE SCHEMA auth AUTHORIZATION hasp_auth;
CREATE SCHEMA vault AUTHORIZATION hasp_vault;
CREATE SCHEMA org AUTHORIZATION hasp_org;
CREATE SCHEMA invite AUTHORIZATION hasp_invite;

REVOKE ALL ON DATABASE :"DBNAME" FROM PUBLIC;
GRANT CONNECT ON DATABASE :"DBNAME" TO hasp_auth, hasp_vault, hasp_org, hasp_invite;
COMMIT;
