#!/usr/bin/env Rscript
# Checks R's hypergeo package and qbeta over a grid of two-box games. It needs the package alice.

suppressPackageStartupMessages(library(hypergeo))

check <- function(title, f, query, grid) {
  report <- alice::check(f, query, grid = grid, as_doubles = TRUE)
  if (report$errors > 0) stop(paste(format(report), collapse = "\n"))
  worst <- report$rows[report$worst, ]
  cat(sprintf("%s: %d of %d wrong; fewest correct digits %d\n", title, report$wrong,
              report$checked, worst$correct_digits))
  if (!report$ok) print(worst, row.names = FALSE)
}

# A call that fails has given a wrong answer too.
f21 <- function(a, b, c, z) {
  tryCatch(suppressWarnings(Re(hypergeo(a, b, c, z))), error = function(problem) NA_real_)
}

# Hankin's formula for the mean excess of <a,b>.
mean_excess <- function(p, a, b) {
  p^a * (1 - p)^b * ((1 - p) * choose(a + b, a - 1) * f21(a + b + 1, 2, b + 2, 1 - p) +
                     p * choose(a + b, a + 1) * f21(a + b + 1, 2, a + 2, p))
}

counts <- c(1, 2, 5, 10, 25, 50)
check("hypergeo, two-box means", mean_excess, "expect -p {p} {a},{b}",
      list(p = c(0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99), a = counts, b = counts))

# With common throws, optimal play changes where I_p(r, n + 1 - r) = 1/2.
check("qbeta, cutoffs with common throws", function(r, n) qbeta(0.5, r, n + 1 - r),
      "eval betaincinv {r} {n}+1-{r} 1/2", subset(expand.grid(r = 1:20, n = c(1:20, 100, 1000)), r <= n))
