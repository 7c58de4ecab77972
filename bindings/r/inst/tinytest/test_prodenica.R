source("mixture.R", local = TRUE)

set.seed(2)
fit <- ProDenICA(x, 2, whiten = TRUE, Gfunc = GPois, restarts = 3, maxit = 100, df = 7)
white <- scale(x, scale = FALSE) %*% fit$whitener
expect_true(recovery(truth, fit$s) > 0.98)
expect_equal(white %*% fit$W, fit$s)
expect_equal(crossprod(fit$W), diag(2))
# The negentropies of the uniform and the exponential are 0.18 and 0.42, and smoothing lowers them.
expect_true(fit$negentropy > 0.1 && fit$negentropy < 0.3)

again <- ProDenICA(white, W0 = fit$W, thresh = 1e-4, maxit = 2, df = 7)
expect_null(again$whitener)
expect_equal(abs(again$W), abs(fit$W), tolerance = 0.01)
expect_true(recovery(truth, ProDenICA(x, 2, Gfunc = G1, restarts = 3, maxit = 200)$s) > 0.98)
expect_error(ProDenICA(x, Gfunc = function(s) s), "GPois, G1 or G0")
expect_error(ProDenICA(x, 3, W0 = fit$W), "W0 has 2 columns")

# Two white sources without chance in them: exponential and uniform quantiles, in a scattered order.
n <- 1024
sources <- scale(cbind(qexp(ppoints(n)), ppoints(n)[(seq_len(n) * 397) %% n + 1]))
pair <- sqrt(n) * qr.Q(qr(sources)) %*% matrix(c(0.8, 0.6, -0.6, 0.8), 2)
fit_pair <- function(...) ProDenICA(pair, W0 = diag(2), ...)

# The references are what the original's R code gives for this pair, with gam 1.22.1: negentropy,
# and the smaller weight in each column of W. The two splines agree on mean G within 3 %.
references <- list(
  list(call = list(Gfunc = "G1"), negentropy = 0.366252, weight = 0.58610),
  list(call = list(Gfunc = "G0"), negentropy = 1.27586, weight = 0.55237),
  list(call = list(Gfunc = "GPois"), negentropy = 0.16788, weight = 0.59926),
  list(call = list(Gfunc = "GPois", order = 20), negentropy = 0.1731394, weight = 0.59991),
  list(call = list(Gfunc = "GPois", widen = 2), negentropy = 0.2016257, weight = 0.59927)
)
for (each in references) {
  expect_silent(found <- do.call(fit_pair, each$call))
  exact <- each$call$Gfunc != "GPois"
  expect_equal(found$negentropy, each$negentropy, tolerance = if (exact) 1e-5 else 0.03)
  # thresh = 1e-7 allows a last turn of 0.0005.
  expect_true(abs(min(abs(found$W)) - each$weight) < if (exact) 5e-4 else 2e-3, info = each$call)
  expect_equal(pair %*% found$W, found$s)
}

# negentropy is the mean of G itself.
cosh_fit <- fit_pair(Gfunc = G1, a = 2)
means <- colMeans(log(cosh(2 * cosh_fit$s))) / 2
expect_equal(cosh_fit$negentropy, mean(means))
expect_identical(cosh_fit$density, list(NULL, NULL))
fourth <- ProDenICA(x, 2, whiten = TRUE, Gfunc = G0, restarts = 3, maxit = 200)
expect_equal(fourth$negentropy, mean(fourth$s^4) / 4)
expect_equal(scale(x, scale = FALSE) %*% fourth$whitener %*% fourth$W, fourth$s)
expect_true(recovery(truth, fourth$s) > 0.98)
expect_equal(G1(c(0, 1000))$Gs, c(0, 1000 - log(2)))

# The calls of the original's help page.
expect_stdout(fit_pair(trace = TRUE, Gfunc = G1), "G1 converged in [0-9]+ iterations: negentropy")
expect_stdout(fit <- fit_pair(Gfunc = GPois, trace = TRUE, density = TRUE), "source 2: ")
expect_identical(class(fit), "ProDenICA")
expect_identical(names(fit)[1:6], c("W", "negentropy", "s", "whitener", "call", "density"))
expect_equal(lapply(fit$density, lengths), rep(list(c(x = 500, y = 500)), 2))
for (j in 1:2) {
  curve <- fit$density[[j]]
  expect_equal(diff(range(curve$x)), 1.2 * diff(range(scale(fit$s[, j]))))
  expect_equal(sum(curve$y), n)
  expect_true(abs(sum(curve$x * curve$y) / n) < diff(curve$x[1:2]))
}
# The solver and GPois fit the same spline, but for its tolerances and the divisor of the variance.
expect_equal(fit$negentropy, mean(apply(fit$s, 2, function(s) GPois(s)$Gs)), tolerance = 0.005)
# The second source is uniform, with density 1 / sqrt(12).
expect_equal(curve$y[250] / n / diff(curve$x[1:2]), 1 / sqrt(12), tolerance = 0.1)
narrow <- fit_pair(density.return = TRUE, ord = 20, widen = 1.5, B = 100)
inner <- sort(scale(narrow$s[, 1]))[c(20, n - 19)]
expect_equal(narrow$density[[1]]$x, mean(inner) + diff(inner) * seq(-0.75, 0.75, length.out = 100))

picture <- tempfile(fileext = ".pdf")
pdf(picture, compress = FALSE, useKerning = FALSE)
plot(fit, xlab = "Amplitude", col = "red")
dev.off()
for (label in c("(Density of source 1)", "(Density of source 2)", "(Amplitude)")) {
  expect_true(any(grepl(label, readLines(picture, warn = FALSE), fixed = TRUE, useBytes = TRUE)))
}
expect_warning(plot(cosh_fit), "density = TRUE", class = "lngca_warning")

# Gfunc, however it is passed.
for (name in c("GPois", "G1", "G0")) {
  expected <- fit_pair(Gfunc = name)$negentropy
  held <- get(name)
  expect_identical(fit_pair(Gfunc = held)$negentropy, expected)
  for (form in list(held, as.name(name), call("::", quote(ProDenICA), as.name(name)))) {
    # Nothing of that name is in sight of the empty environment.
    found <- do.call(ProDenICA, list(pair, W0 = diag(2), Gfunc = form), envir = emptyenv())
    expect_identical(found$negentropy, expected)
  }
}
own_cosh <- function(u) list(Gs = log(exp(u) + exp(-u)) - log(2), gs = tanh(u), gps = cosh(u)^-2)
expect_identical(fit_pair(Gfunc = own_cosh)$W, fit_pair(Gfunc = "G1")$W)
# Another package's spline gives nearly the same values.
near <- GPois
body(near) <- quote(lapply(lngca::GPois(x, df), `*`, 1.03))
expect_identical(fit_pair(Gfunc = near)$W, fit$W)
formals(near)$df <- 7
for (unknown in list(near, function(s) G1(s, 2), function(s) stop("no"), sum, "G2", 1, NULL)) {
  expect_error(fit_pair(Gfunc = unknown), "GPois, G1 or G0", class = "lngca_input_error")
}
expect_error(fit_pair(Gfunc = misspelt), "misspelt")
shadowed <- list2env(list(G1 = G0))
expect_identical(evalq(fit_pair(Gfunc = G1), shadowed)$W, fit_pair(Gfunc = "G0")$W)
shadowed$G1 <- identity
expect_warning(evalq(fit_pair(Gfunc = G1), shadowed), "your own function G1")

# The original's defaults draw no warning, and change nothing.
expect_silent(plain <- fit_pair(eps.rank = 1e-7, order = 1, widen = 1.2, density = FALSE))
expect_identical(plain$W, fit$W)
expect_silent(fit_pair(Gfunc = G0, a = 1))
expect_warning(fit_pair(Gfunc = G0, a = 2), "no effect", class = "lngca_warning")
expect_warning(fit_pair(eps.rank = 0.01), "unless whiten", class = "lngca_warning")
expect_warning(fit_pair(epsilon = 1e-3), "no effect", class = "lngca_warning")
expect_warning(fit_pair(widen = 2, maxit = 1), "raise maxit", class = "lngca_warning")

faint <- cbind(pair, 1e-4 * rnorm(n))
expect_warning(kept <- ProDenICA(faint, whiten = TRUE, eps.rank = 0.01), "from 3 to the rank, 2")
expect_equal(dim(kept$whitener), c(3, 2))

expect_error(fit_pair(colour = 2), "colour.*df, B, order", class = "lngca_input_error")
expect_error(fit_pair(Gfunc = G1, density = TRUE), "G1 cannot take density")
expect_error(fit_pair(order = 513), "order must be a whole number from 1 to 512")
expect_error(fit_pair(widen = NA), "widen must be a number")
expect_error(fit_pair(density = "yes"), "TRUE or FALSE")
expect_error(GPois(c(rep(0, 98), -1, 1), order = 2), "lower it")
expect_error(GPois(rep(1, 100)), "not constant")
