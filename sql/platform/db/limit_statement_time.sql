-- For the rest of this transaction.
select from set_config('statement_timeout', $ms, true) as timeout;
