# A study to start from. Its data are SIMULATED: replace the CSV files with your own, change the
# settings, and remove `simulated`. Delete the weekly or the season_ files if you have only one kind.
#
#   averted check FOLDER    shows how each file was understood
#   averted run FOLDER      estimates what was averted
#
# start, end          The first and last day. Weeks begin on the weekday of `start`. Without `end`,
#                     the study runs to the last complete week of cases.
# calibration_start   From here to the vaccine era, each group's cases are related to those of the
#                     reference group. Allow at least 8 weeks.
# vaccine_era_start   The first week in which anything can have been averted.
# variant_start       Optional: splits the results in two phases.
# age_groups          Each age or band in your files must lie within one group, or be split.
#   reference         true for a group that stayed unvaccinated; at least one is needed.
#   eligible_from     When the group could be vaccinated, if later than the era's start.
#   severe_outcomes   false to leave the group out of hospitalizations and deaths.

# <example settings>

# Further settings. Remove the # in front of those that you need.
#
# disease: covid-19         # picks the default parameters; influenza for the season_ files
# reporting_lag_days: 45    # how long until a month's hospitalizations and deaths are complete
# draws: 1000               # Monte Carlo draws of the alternative model
# seasonal_draws: 5000      # and of the seasonal model
# seed: 1                   # the same seed gives the same results
# suppress_below: 11        # the report hides observed counts above 0 and below this
# scenarios: [age_eligibility]                # which to run beside base; by default all
# reported_share: [0.3, 0.5]                  # with contacts.csv, adds the total effect
# product_mix: {Pfizer: 0.6, Moderna: 0.4}    # for doses with no product
#
# Files are read as they are if they have our names and columns. For any other, say how:
#
# files:
#   cases:
#     path: downloads/cases_*.csv             # CSV, TSV, gzip, Excel or Parquet; may be a pattern
#     columns: {date: report_date, age: age_group, cases: total_cases, region: county}
#     where: {category: Age Group}            # read only these rows
#     cumulative: true                        # the counts are running totals
#     split_ages: true                        # share a band among the groups that it straddles
#     suppressed_as: 2                        # the number to use for cells such as <5
#   deaths:
#     path: deaths.xlsx
#     sheet: Line list
#     line_list: true                         # one row is one person
#     date_format: DD/MM/YYYY                 # only if the dates fit both orders
#   vaccinations:
#     age_columns: {dose1_young: 12-49, dose1_old: 50+}    # one column for each age
