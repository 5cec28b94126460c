-- What a recovery, or its undoing, has replaced. It has no foreign key: each row must tell vault-service when it goes.
create table earlier_states (
    id            uuid primary key,
    account_id    uuid not null,
    public_key    text not null,
    secrets       text not null,
    credentials   text not null,
    private_vault uuid not null unique,
    replaced_at   timestamptz not null
);
create index earlier_states_account on earlier_states (account_id);
create index earlier_states_age on earlier_states (replaced_at);

-- Set on a handshake that proves the password of an earlier state, and brings that state back.
alter table handshakes add column earlier_state uuid references earlier_states on delete cascade;

-- Every key of an account that was ever recovered, so that no later recovery can bring one back.
create table used_keys (
    account_id  uuid not null references accounts on delete cascade,
    fingerprint text not null,
    primary key (account_id, fingerprint)
);
