#!/usr/bin/env Rscript
# Checks R's hypergeo package and qbeta over a grid of two-box games.
#
#     Rscript examples/check_r.R [PATH-TO-ALICE]

suppressPackageStartupMessages(library(hypergeo))
alice <- c(commandArgs(trailingOnly = TRUE), "alice")[1]

# Prints a summary, and returns the table with alice's verdict on each row.
check <- function(title, table, query) {
  table$value <- sprintf("%.17g", table$value) # write.csv would keep only 15 digits
  input <- tempfile(fileext = ".csv")
  output <- tempfile(fileext = ".csv")
  on.exit(unlink(c(input, output)))
  write.csv(table, input)
  status <- system2(alice, c("check", shQuote(input), "--query", shQuote(query), "--value", "value",
                             "--as-doubles", "--format", "csv", "--quiet", "-o", shQuote(output)))
  if (status > 1) stop("alice could not check every row of: ", title)
  judged <- cbind(table, read.csv(output)[c("true", "correct_digits", "ok")])
  judged$ok <- as.logical(judged$ok)
  cat(sprintf("%s: %d of %d wrong; fewest correct digits %d\n", title, sum(!judged$ok),
              nrow(judged), min(judged$correct_digits)))
  if (!all(judged$ok)) print(judged[which.min(judged$correct_digits), ], row.names = FALSE)
  invisible(judged)
}

# A call that fails has given a wrong answer too.
f21 <- function(a, b, c, z) {
  tryCatch(suppressWarnings(Re(hypergeo(a, b, c, z))), error = function(problem) NA)
}

# Hankin's formula for the mean excess of <a,b>.
mean_excess <- function(p, a, b) {
  p^a * (1 - p)^b * ((1 - p) * choose(a + b, a - 1) * f21(a + b + 1, 2, b + 2, 1 - p) +
                     p * choose(a + b, a + 1) * f21(a + b + 1, 2, a + 2, p))
}

counts <- c(1, 2, 5, 10, 25, 50)
games <- expand.grid(p = c(0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99), a = counts, b = counts)
games$value <- mapply(mean_excess, games$p, games$a, games$b)
check("hypergeo, two-box means", games, "expect -p {p} {a},{b}")

# With common throws, optimal play changes where I_p(r, n + 1 - r) = 1/2.
cutoffs <- subset(expand.grid(r = 1:20, n = c(1:20, 100, 1000)), r <= n)
cutoffs$s <- cutoffs$n + 1 - cutoffs$r
cutoffs$value <- qbeta(0.5, cutoffs$r, cutoffs$s)
check("qbeta, cutoffs with common throws", cutoffs, "eval betaincinv {r} {s} 1/2")
