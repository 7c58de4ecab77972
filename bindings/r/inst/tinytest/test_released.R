# What programs written against version 0.1.0 rely on. Anything may be added, and nothing taken.
source("mixture.R", local = TRUE)

words <- function(text) scan(text = text, what = "", quiet = TRUE)
lacking <- function(released, today) setdiff(words(released), today)

# Each function's arguments: all of them in order, and those without a default.
released <- list(
  lngca = c("x components discrepancy ... rate start seed verbose", "x"),
  fastICA = c(
    "X n.comp alg.typ fun alpha method row.norm maxit tol verbose w.init", "X n.comp"
  ),
  ProDenICA = c("x k W0 whiten maxit thresh restarts trace Gfunc eps.rank ...", "x"),
  predict.lngca = c("object newdata ...", "object newdata"),
  print.lngca = c("x digits ...", "x"),
  plot.lngca = c("x which sources main ...", "x")
)
for (name in names(released)) {
  today <- formals(getFromNamespace(name, "lngca"))
  arguments <- words(released[[name]][1])
  positional <- arguments[cumsum(arguments == "...") == 0]
  required <- names(today)[!nzchar(vapply(today, deparse1, ""))]
  expect_equal(head(names(today), length(positional)), positional, info = name)
  expect_equal(setdiff(arguments, names(today)), character(), info = name)
  expect_equal(setdiff(required, c(words(released[[name]][2]), "...")), character(), info = name)
}

expect_equal(lacking("lngca fastICA ProDenICA", getNamespaceExports("lngca")), character())
registered <- getNamespaceInfo("lngca", "S3methods")
expect_equal(
  lacking("plot.lngca predict.lngca print.lngca", paste0(registered[, 1], ".", registered[, 2])),
  character()
)

fit <- lngca(x, discrepancy = "jb", starts = 1)
fields <- "components rank mean unmixing mixing discrepancies stability tests converged iterations
  warnings backend call sources"
columns <- "k statistic critical_value p_value level resamples rejected"
expect_inherits(fit, "lngca")
expect_equal(lacking(fields, names(fit)), character())
expect_equal(lacking(columns, names(fit$tests)), character())
expect_equal(lacking("X K W A S", names(lngca::fastICA(x, 2))), character())
for (contrast in list(list(Gfunc = "GPois", df = 5, B = 100), list(Gfunc = "G1", a = 1.5))) {
  found <- suppressWarnings(do.call(lngca::ProDenICA, c(list(x, 2, whiten = TRUE), contrast)))
  expect_equal(lacking("W negentropy s whitener call", names(found)), character())
}
