-- Before this column, one model ran every what-if.
update marts.what_if_summary set model = 'alternative';
