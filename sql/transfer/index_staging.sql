create index on incoming (place);
analyze incoming;
