models:
  - name: study_files
    description: >-
      One row for each file read. Building it reads the study into schema raw, and first drops the
      earlier estimates that this build will make again.

  - name: expectation_results
    description: One row for each expectation of the Great Expectations suites that was checked.
