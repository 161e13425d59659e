# A study to start from. Its data are SIMULATED: replace the CSV files with your own, change the
# settings, and remove `simulated`.
#
#   averted check FOLDER    shows how each file was understood
#   averted run FOLDER      estimates what was averted
#
# It needs one file: the people of each vaccination status, and their outcomes, by date and age.
#
# start               The first day. Weeks begin on its weekday. Without `end`, the study runs to
#                     the last complete week of the outcome that ends first.
# age_groups          Each age or band in your files must lie within one group, or be split.

# <example settings>

# Further settings. Remove the # in front of those that you need.
#
# reference_status: No dose this season    # by default the status that means unvaccinated
# suppress_below: 11                       # the report hides observed counts above 0 and below this
# files:
#   by_status:
#     status_labels: {Not linked: unknown, Any dose: total}
#     window_days: 28                      # where each row sums the last 28 days
