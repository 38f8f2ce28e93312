# Rscript survreg.R FILE once|timed
# "once" fits the file and prints the shape. "timed" also prints the median seconds of that fit, and of 1,000 fits of 200 rows.
suppressMessages(library(survival))
args <- commandArgs(trailingOnly = TRUE)
lives <- read.csv(args[1], colClasses = c("numeric", "integer"))
fit <- function(rows) survreg(Surv(time, event) ~ 1, data = rows, dist = "weibull")
cat(format(1 / fit(lives)$scale, digits = 12), "\n")
if (args[2] == "timed") {
  seconds <- function(work) median(replicate(3, system.time(work())[["elapsed"]]))
  groups <- split(lives[1:200000, ], rep(1:1000, each = 200))
  cat(seconds(function() fit(lives)), seconds(function() lapply(groups, fit)), "\n")
}
