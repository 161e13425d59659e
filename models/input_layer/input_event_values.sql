select * from {{ study_table('event_values') }}
