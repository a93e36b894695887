test_that("each command is exported, under a name that masks none of R's", {
  names <- names(declared_commands)
  exported <- getNamespaceExports("alice")
  expect_true(all(names %in% exported | paste0("alice_", names) %in% exported))
  expect_length(intersect(exported, c(ls(baseenv()), getNamespaceExports("stats"))), 0)
  expect_identical(names(formals(payoff))[1:3], c("a", "b", "p"))
})

test_that("answers have R's shapes", {
  expect_identical(best(p = "2d6", n = 3)$optimal[[1]], c(0L, 0L, 0L, 0L, 1L, 1L, 1L, 0L, 0L, 0L, 0L))
  rows <- alice::expect(p = c(0.7, 0.2, 0.1), n = 3)$rows
  expect_s3_class(rows, "data.frame")
  expect_identical(rows[order(-rows$throws), ]$excess$exact, c("2201/252", "1634/567", "9/7"))
  expect_output(print(rows), "4.28571428571429")
  values <- alice_matrix(p = 0.4, throws = "common", n = 3)$values
  expect_identical(c(values[2, 1]$exact, t(values)[2, 1]$exact), c("109/125", "-109/125"))
  expect_true(all(fraction(values) == -t(fraction(values))))
  expect_output(print(alice_solve(p = 0.4, n = 2, throws = "common")), "<")
  expect_match(render(alice_matrix(p = 0.4, throws = "common", n = 1), "lrs"), "^2 2")
})

test_that("a certificate is verified from an answer, its text or a file", {
  path <- tempfile()
  answer <- best(p = "2d6", n = 4, certificate = path)
  for (proof in list(answer, attachment(answer), path)) expect_true(verify(proof)$valid)
  expect_false(verify("{}")$valid)
})

test_that("a saved answer still has its exact values", {
  again <- unserialize(serialize(payoff(c(2, 0), c(1, 1), p = "p", throws = "common"), NULL))
  expect_identical(again$value(0.5), as.numeric(payoff(c(2, 0), c(1, 1), 0.5, throws = "common")$value))
})

test_that("each status has a condition", {
  expect_error(alice::expect(c(1, 1), p = c(0.3, 0.3)), "^p: .* add misses", class = "alice_invalid")
  expect_error(alice::expect(c(1, 1), p = 0.3, decimals = TRUE), "decimals", class = "alice_invalid")
  expect_error(alice::expect(rep(3, 50), p = "zipf:50"), "decimal_only", class = "alice_exact_limit")
  expect_error(alice_solve(p = "2d6", n = 2000, throws = "common", effort = 1e6, time_limit = 0.05),
               class = "alice_time_limit")
})

test_that("Ctrl-C interrupts", {
  system(sprintf("(sleep 1; kill -INT %d)", Sys.getpid()), wait = FALSE)
  began <- Sys.time()
  expect_identical(tryCatch(alice_solve(p = "2d6", n = 2000, throws = "common", effort = 1e6,
                                        time_limit = 100), interrupt = function(why) "stopped"),
                   "stopped")
  expect_lt(difftime(Sys.time(), began, units = "secs"), 100)
})

test_that("the program draws figures", {
  figure <- plot(payoff(c(2, 0), c(1, 1), p = "p", throws = "separate"), title = "it's $HOME",
                 range = c(0.2, 0.8))
  expect_match(readLines(figure, 2)[2], "<svg")
  expect_error(alice_plot("best", p = 0.4, n = 2), class = "alice_invalid")
})
