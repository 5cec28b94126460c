-- An upgrade builds it for V33 alone.
drop index if exists audit_log_tokens_made;
