-- For the rest of this transaction. It is far below Postgres's deadlock_timeout, so this side of a deadlock gives way.
select from set_config('lock_timeout', '50ms', true) as wait;
