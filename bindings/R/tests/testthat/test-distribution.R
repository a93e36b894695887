# With one box in use, the excess is negative binomial.
test_that("dalice is dnbinom for one box", {
  x <- c(a = -1, b = 2, c = 3, d = 40, e = NA, f = Inf)
  expect_equal(dalice(x, c(3, 0), 0.3), dnbinom(x - 3, 3, 0.3), tolerance = 1e-14)
  expect_equal(dalice(3000, c(3, 0), 0.3, log = TRUE), dnbinom(2997, 3, 0.3, log = TRUE))
  expect_warning(expect_identical(dalice(3.5, c(3, 0), 0.3), 0), "non-integer")
})

test_that("palice is pnbinom, in both tails", {
  q <- c(-Inf, 0, 3, 3.5, 40, 200, 3000, NA, Inf)
  for (lower in c(TRUE, FALSE)) for (log in c(TRUE, FALSE))
    expect_equal(asinh(1e300 * palice(q[-7], c(3, 0), 0.3, lower, log)),
                 asinh(1e300 * pnbinom(q[-7] - 3, 3, 0.3, lower.tail = lower, log.p = log)))
  expect_equal(palice(3000, c(3, 0), 0.3, FALSE, TRUE),
               pnbinom(2997, 3, 0.3, lower.tail = FALSE, log.p = TRUE))
  expect_identical(palice(c(9, Inf), c(1, 1), 0), c(0, 0))
})

test_that("qalice undoes palice", {
  times <- as.numeric(3:40)
  for (lower in c(TRUE, FALSE)) for (log in c(TRUE, FALSE))
    expect_identical(qalice(palice(times, c(2, 1), 0.6, lower, log), c(2, 1), 0.6, lower, log), times)
  expect_identical(qalice(c(0, 0.5, 1, NA), c(3, 0), 0.3), qnbinom(c(0, 0.5, 1, NA), 3, 0.3) + 3)
  expect_identical(qalice(-1000, c(3, 0), 0.3, FALSE, TRUE),
                   qnbinom(-1000, 3, 0.3, lower.tail = FALSE, log.p = TRUE) + 3)
  expect_warning(expect_identical(qalice(2, c(3, 0), 0.3), NaN), "NaN")
})
