mean_of <- function(allocation, p, ...) alice::expect(allocation, p = p, ...)$rows$throws

test_that("probabilities are read as they are meant", {
  for (p in list(c(0.7, 0.2, 1 - 0.9), "7:2:1", gmp::as.bigq(c(7, 2, 1), 10), list(0.7, "1/5", 0.1),
                 alice_weights(table(rep(1:3, c(7, 2, 1))))))
    expect_identical(mean_of(c(2, 1, 0), p)$exact, "3335/567")
  expect_identical(mean_of(c(1, 1, 1), rep(1 / 3, 3))$exact, "11/2")
  expect_true(is.finite(mean_of(c(0, 1), 1 - 2^-53)))
  answer <- alice::expect(c(`b, c` = 1, a = 2), p = c(a = 0.7, `b, c` = 0.2, d = 0.1))
  expect_identical(answer$game$labels, c("a", "b, c", "d"))
  expect_identical(answer$rows$allocation[[1]], c(2L, 1L, 0L))
  expect_length(mean_of(rbind(c(1, 2), c(2, 1), c(3, 0)), 0.4), 3)
})

test_that("what would be misread is refused", {
  for (p in list(NA, NaN, c(0.5, Inf), TRUE, numeric(), factor(1), 0.4i, c(a = 0.4, 0.6), sum, NA_character_,
                 diag(2) / 2, c("0.2,0.3", "0.5"), "@file", strrep("\u00e9", 5000), "\xff"))
    expect_error(mean_of(c(1, 1), p), class = "alice_invalid")
})

test_that("numbers are doubles that know their exact values", {
  x <- mean_of(list(c(10, 0), c(1, 0)), 0.7)
  expect_identical(as.numeric(x), c(100 / 7, 10 / 7))
  expect_true(all(fraction(x) == gmp::as.bigq(c(100, 10), 7)))
  expect_identical(list(x * 2, round(x), diff(x)), list(c(200, 20) / 7, c(14, 1), 10 / 7 - 100 / 7))
  expect_error(fraction(pmax(x, 2)), class = "alice_invalid")
  root <- cutoffs(n = 2, by = "common")$cutoffs[2]
  expect_identical(as.numeric(root), sqrt(0.5))
  expect_true(enclosure(root)$lower^2 < 0.5 && enclosure(root)$upper^2 > 0.5)
  expect_error(fraction(root), class = "alice_invalid")
})

test_that("closed forms are functions", {
  value <- payoff(c(12, 8), c(10, 10), p = "c", throws = "common")$value
  at <- function(p) payoff(c(12, 8), c(10, 10), p = p, throws = "common")$value
  expect_identical(value(c(1e-9, NA, 0.3)), c(as.numeric(at(1e-9)), NA, as.numeric(at(0.3))))
  expect_true(value(c = gmp::as.bigq(1, 3)) == fraction(at("1/3")))
  form <- mean_of(c(2, 1, 0), c("p1", "p2", "p3"))[[1]]
  expect_identical(c(form(0.7, 0.2, 0.1), form(0.7, 0.2)), rep(3335 / 567, 2))
  expect_error(form(0.5, 0.2, 0.1), "sum to 1")
  expect_error(form(0, 0.5), class = "alice_undefined")
  expect_identical(mean_of(c("n", 1), "p")[[1]](n = 1:3, p = 0.5), c(3, 4.5, 6.25))
})

test_that("answers survive the collector", {
  gctorture2(50)
  on.exit(gctorture(FALSE))
  answer <- critical(c(2, 0), c(1, 1), p = "p", by = "separate")
  gctorture(FALSE)
  expect_identical(answer$extrema$at$decimal, "0.225148328497610")
})
