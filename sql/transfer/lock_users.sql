-- Nobody may take an id or a name between the check and the insert. Existing users can still sign in.
lock table users in share row exclusive mode;
