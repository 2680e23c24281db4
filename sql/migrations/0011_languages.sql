-- The tag of the language in which the user last signed in or read a page. Their mail is written in it.
alter table last_sign_ins add language text;

-- The language that the sender chose, so that sending it again keeps that.
alter table invitations add language text;
