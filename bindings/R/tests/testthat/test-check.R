test_that("a data frame is judged row by row", {
  table <- data.frame(p = c(0.7, 0.5, 2, 0.5), a = c(10, 3, 1, 1), mean = c(4.2857, 3, 1, NA))
  report <- check(table, "expect -p {p} {a},0", value = "mean")
  expect_identical(report$rows$ok, c(FALSE, TRUE, NA, FALSE))
  expect_identical(report$rows$correct_digits, c(5L, 17L, NA, 0L))
  expect_identical(report$worst, 4L)
  expect_failure(expect_correct(report), "row 1: p=0.7 a=10 mean=4.2857: the true value is 4.28571")
  expect_failure(expect_correct(table[2:3, ], "expect -p {p} {a},0", value = "mean"), "INCOMPLETE")
  expect_success(expect_correct(table[1:2, ], "expect -p {p} {a},0", value = "mean", as_printed = TRUE))
  expect_error(check(table[0, ], "expect -p {p} {a},0", value = "mean"), class = "alice_invalid")
})

test_that("a function is judged over a grid", {
  expect_correct(function(a) a / 0.7, "expect {a},0,0", p = c(0.7, 0.2, 0.1), field = "throws",
                 grid = list(a = 1:9))
  near_one <- list(p = 1 - 1e-10)
  expect_false(check(function(p) p / (1 - p), "expect -p {p} 0,1", grid = near_one)$ok)
  expect_correct(function(p) p / (1 - p), "expect -p {p} 0,1", grid = near_one, as_doubles = TRUE)
})
