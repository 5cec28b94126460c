-- Unlogged, because every read of a Padloc app adds a row and must not wait for the disk. A crash or a failover empties
-- it. Each write still has its own revision or idempotency key then.
create unlogged table seen_signatures (
    digest     text primary key,
    first_use  uuid not null,
    expires_at timestamptz not null
);
