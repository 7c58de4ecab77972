source("mixture.R", local = TRUE)

if (requireNamespace("fastICA", quietly = TRUE)) {
  expect_identical(formals(lngca::fastICA), formals(fastICA::fastICA))
  mixed <- cbind(truth, rt(2000, 5), rnorm(2000, sd = 0.01)) %*% matrix(rnorm(16), 4)
  for (arguments in list(list(), list(fun = "exp"), list(alpha = 2), list(row.norm = TRUE))) {
    arguments <- c(list(mixed, 3, tol = 1e-8), arguments)
    ours <- do.call(lngca::fastICA, arguments)
    theirs <- do.call(fastICA::fastICA, arguments)
    expect_identical(lapply(ours, dim), lapply(theirs, dim))
    expect_equivalent(ours$X, theirs$X)
    expect_equal(abs(ours$K), abs(theirs$K))
    expect_equal(ours$S, ours$X %*% ours$K %*% ours$W)
    expect_equal(ours$S %*% ours$A, theirs$S %*% theirs$A)
    expect_true(recovery(theirs$S, ours$S) > 0.9999)
  }
  resumed <- lngca::fastICA(mixed, 3, row.norm = TRUE, w.init = t(ours$W), maxit = 1)
  expect_equal(resumed$S, ours$S, tolerance = 1e-3)
}
expect_error(lngca::fastICA(x, 2, "deflation"), "parallel")
expect_warning(lngca::fastICA(x, 2, method = "C"), "no effect")
expect_warning(lngca::fastICA(x, 5), "lowered from 5 to the rank, 4")

# Advice names only arguments that the function has.
stopped <- tryCatch(lngca::fastICA(x, 3, maxit = 1), lngca_warning = identity)
expect_identical(list(stopped$code, stopped$options), list("not-converged", "maxit"))
expect_true(grepl("more (maxit) may", conditionMessage(stopped), fixed = TRUE))
refused <- tryCatch(lngca::fastICA(x, 3, tol = 2), lngca_input_error = identity)
expect_identical(list(refused$code, refused$options), list("bad-option", "tol"))
