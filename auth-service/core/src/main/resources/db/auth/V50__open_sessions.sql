-- Each sync of a Padloc app lists the account's sessions, and those that were ended stay in the table for 30 days.
drop index concurrently if exists auth.sessions_open;
create index concurrently sessions_open on auth.sessions (account_id, id) where not revoked;
