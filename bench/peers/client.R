# Prints the answer to a job of suite_bindings.py, and the seconds that it took.
library(alice)
calls <- 2000

if (commandArgs(trailingOnly = TRUE) == "question") {
  question <- function() expect(c(9, 1, 0), p = c(0.7, 0.2, 0.1))$rows$throws
  seconds <- min(replicate(5, system.time(for (i in seq_len(calls)) question())[["elapsed"]])) / calls
  cat(question()$exact, seconds, sep = "\n")
} else {
  table <- read.csv("means.csv")
  seconds <- system.time(report <- check(table, "expect -p {p} {a},{b}", value = "mean",
                                         field = "throws"))[["elapsed"]]
  cat(format(report)[1], seconds, sep = "\n")
}
