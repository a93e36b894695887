# The two-box cutoffs of the mean as the paper finds them: uniroot on the difference of two means,
# each by the hypergeometric function. Usage: Rscript cutoffs.R COUNTERS. A failure prints NA.
suppressMessages(library(hypergeo))

excess <- function(a, b, p) {
  q <- 1 - p
  Re(p^a * q^b * (q * choose(a + b, a - 1) * hypergeo(a + b + 1, 2, b + 2, q) +
                  p * choose(a + b, a + 1) * hypergeo(a + b + 1, 2, a + 2, p)))
}

# The formula needs both boxes occupied, which leaves out the first cutoff and the last.
n <- as.integer(commandArgs(trailingOnly = TRUE)[1])
for (a in 2:(n - 1)) {
  gain <- function(p) excess(a - 1, n - a + 1, p) - excess(a, n - a, p)
  bracket <- pmin(pmax((a - 0.5) / n + c(-1, 1) / sqrt(n), 0.5 / n), 1 - 0.5 / n)
  root <- tryCatch(suppressWarnings(uniroot(gain, bracket, tol = 1e-12)$root),
                   error = function(e) NA)
  cat(format(root, digits = 15), "\n")
}
