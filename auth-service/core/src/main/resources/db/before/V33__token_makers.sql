-- V33 searches the audit log while it keeps everyone from the tokens. With this index it reads only what it looks for.
drop index concurrently if exists auth.audit_log_tokens_made;
create index concurrently audit_log_tokens_made on auth.audit_log (org_id) where action = 'token.created';
