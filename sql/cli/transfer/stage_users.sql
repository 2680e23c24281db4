copy incoming from stdin;
