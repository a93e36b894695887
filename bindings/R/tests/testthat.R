if (requireNamespace("testthat", quietly = TRUE) && requireNamespace("gmp", quietly = TRUE)) {
  library(testthat)
  library(alice)
  test_check("alice")
}
