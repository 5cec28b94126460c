-- Every service's schema starts with these tables. Migrations are numbered in one sequence across all modules, so
-- that a later shared one sorts after everything a schema has already run.

-- Events wait here, encrypted, from the transaction that caused them until they are delivered.
create table outbox (
    id         uuid primary key,
    event      text not null,
    trace      text not null, -- the traceparent of the request that caused it, or empty
    attempts   integer not null default 0,
    created_at timestamptz not null,
    due_at     timestamptz, -- null once given up
    failure    text
);
create index outbox_due on outbox (due_at);

create table idempotent_writes (
    account_id  uuid not null,
    key         text not null,
    fingerprint text not null,
    outcome     text not null,
    expires_at  timestamptz not null,
    primary key (account_id, key)
);
create index idempotent_writes_expiry on idempotent_writes (expires_at);

-- A token bucket is one number: the time, in epoch milliseconds, at which it is full again.
create table rate_limits (
    name    text not null,
    subject text not null,
    full_at bigint not null,
    primary key (name, subject)
);

-- Which server keys this schema's data depends on. The check value identifies a key and reveals nothing of it.
create table key_checks (
    purpose     text not null,
    key_id      text not null,
    check_value text not null,
    primary key (purpose, key_id)
);
