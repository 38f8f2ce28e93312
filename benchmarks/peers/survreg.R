# Rscript survreg.R FILE once|timed|covariates
# "once" fits the file and prints the shape. "timed" also prints the median seconds of that fit, and of 1,000 fits of 200 rows.
# "covariates" fits every further column too, and prints the first one's coefficient of the hazard and the median seconds.
suppressMessages(library(survival))
args <- commandArgs(trailingOnly = TRUE)
seconds <- function(work) median(replicate(3, system.time(work())[["elapsed"]]))
if (args[2] == "covariates") {
  lives <- read.csv(args[1], colClasses = "numeric")
  fit <- function() survreg(Surv(time, event) ~ ., data = lives, dist = "weibull")
  model <- fit()
  cat(format(-coef(model)[[2]] / model$scale, digits = 12), seconds(fit), "\n")
  quit()
}
lives <- read.csv(args[1], colClasses = c("numeric", "integer"))
fit <- function(rows) survreg(Surv(time, event) ~ 1, data = rows, dist = "weibull")
cat(format(1 / fit(lives)$scale, digits = 12), "\n")
if (args[2] == "timed") {
  groups <- split(lives[1:200000, ], rep(1:1000, each = 200))
  cat(seconds(function() fit(lives)), seconds(function() lapply(groups, fit)), "\n")
}
