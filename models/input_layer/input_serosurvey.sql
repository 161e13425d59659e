select * from {{ study_table('serosurvey') }}
