create table audit_log (
    serial        bigint generated always as identity primary key, -- the order of insertion, which is not that of commits
    position      bigint, -- given after the commit, so that no entry appears behind a reader's cursor
    id            uuid not null default gen_random_uuid(),
    happened_at   timestamptz not null,
    action        text not null,
    by_operator   boolean not null,
    actor_id      uuid,
    actor_email   text,
    session_id    uuid,
    subject_id    uuid,
    subject_email text,
    org_id        uuid,
    vault_id      uuid,
    details       text not null, -- as JSON
    once          text -- for a read: a hash of the session and of what it read
);
create index audit_log_position on audit_log (position);
create index audit_log_age on audit_log (happened_at);
create index audit_log_actor on audit_log (actor_id, position) where actor_id is not null;
create index audit_log_subject on audit_log (subject_id, position) where subject_id is not null;
create index audit_log_addressee on audit_log (subject_email) where subject_id is null and subject_email is not null;
create index audit_log_org on audit_log (org_id, position) where org_id is not null;
create index audit_log_operators on audit_log (position) where by_operator;
create unique index audit_log_once on audit_log (once) where once is not null;
