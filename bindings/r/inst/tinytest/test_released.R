# What programs written against the last release rely on, less what CHANGELOG.md lists as removed.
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
  save_result = c("fit folder x name format overwrite", "fit folder x"),
  load_result = c("folder", "folder"),
  GPois = c("x df B order widen density.return ...", "x"),
  G0 = c("s a", "s"),
  G1 = c("s a", "s"),
  plot.ProDenICA = c("x ...", "x"),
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

exports <- "lngca fastICA ProDenICA G0 G1 GPois load_result save_result"
expect_equal(lacking(exports, getNamespaceExports("lngca")), character())
registered <- getNamespaceInfo("lngca", "S3methods")
methods <- "plot.lngca predict.lngca print.lngca plot.ProDenICA"
expect_equal(lacking(methods, paste0(registered[, 1], ".", registered[, 2])), character())

fit <- lngca(x, discrepancy = "jb", starts = 1)
fields <- "components rank mean unmixing mixing discrepancies stability tests converged iterations
  warnings warning_codes notes highpass set_aside suggestions backend call sources"
columns <- "k statistic critical_value p_value level resamples rejected"
expect_inherits(fit, "lngca")
expect_equal(lacking(fields, names(fit)), character())
expect_equal(lacking(columns, names(fit$tests)), character())
expect_equal(lacking("X K W A S", names(lngca::fastICA(x, 2))), character())
for (contrast in list(list(Gfunc = "GPois", df = 5, B = 100), list(Gfunc = "G1", a = 1.5))) {
  found <- suppressWarnings(do.call(lngca::ProDenICA, c(list(x, 2, whiten = TRUE), contrast)))
  expect_equal(lacking("W negentropy s whitener call density", names(found)), character())
}
