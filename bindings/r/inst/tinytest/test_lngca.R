source("mixture.R", local = TRUE)

fit <- lngca(x)
expect_equal(list(fit$components, fit$rank, fit$backend), list(2, 4, "cpu"))
expect_true(rJava::J("org.lngca.BackendStatus")$checkKernels()$isEmpty())
expect_true(recovery(truth, fit$sources) > 0.98)
expect_equal(fit$tests$rejected, fit$tests$k <= 2)
expect_equal(fit$unmixing %*% fit$mixing, diag(4))
expect_stdout(print(fit), "Found 2 non-Gaussian sources among 4")
# ND4J must keep to its own BLAS in a process that has R's.
expect_true(recovery(truth, lngca(x, backend = "nd4j")$sources) > 0.98)

# predict matches columns by name, and needs no Java object.
saved <- unserialize(serialize(fit, NULL))
expect_equal(predict(saved, data.frame(id = "z", x[1:3, 4:1])), fit$sources[1:3, ])
expect_identical(predict(fit), fit$sources)
expect_error(predict(fit, x[, 1:3]), "must have the columns")
expect_error(predict(fit, unname(x[, 1:3])), "has 3 columns")

picture <- tempfile(fileext = ".pdf")
pdf(picture, compress = FALSE, useKerning = FALSE)
plot(fit)
plot(fit, "sources")
dev.off()
for (label in c("(Discrepancy)", "(Source 2)")) {
  expect_true(any(grepl(label, readLines(picture, warn = FALSE), fixed = TRUE, useBytes = TRUE)))
}

# A time series gets the spectral null, so smooth Gaussian noise holds no source.
smooth <- ts(replicate(3, arima.sim(list(ar = 0.95), 1000)))
none <- suppressWarnings(lngca(smooth, discrepancy = "jb"))
expect_equal(dim(none$sources), c(1000, 0))
expect_true(suppressWarnings(lngca(smooth, discrepancy = "jb", null = "iid"))$components > 0)
expect_error(plot(none, "sources"), "has 0 sources")

# The frequency of a ts counts samples in a year, and must not set a filter in hertz.
stocks <- log(datasets::EuStockMarkets)
yearly <- suppressWarnings(lngca(stocks))
expect_true(is.na(yearly$highpass))
expect_identical(yearly$unmixing, suppressWarnings(lngca(ts(unclass(stocks))))$unmixing)
expect_equal(suppressWarnings(lngca(stocks, highpass = 12))$highpass, 12)

resumed <- lngca(x, 2, start = fit$unmixing)
expect_equal(resumed$sources, fit$sources, tolerance = 0.02)

# Wide data reaches LAPACK, where R's own BLAS must not get in the way, with any number of threads.
wide <- matrix(rexp(2000 * 24), ncol = 24)
expect_identical(lngca(wide, 24, "jb", threads = 1)$unmixing, lngca(wide, 24, "jb")$unmixing)

expect_warning(lngca(cbind(x, still = 1), 2, "jb"), "flat channels.*still", class = "lngca_warning")
expect_error(lngca(x, colour = "red"), "colour", class = "lngca_input_error")
expect_error(lngca(replace(x, 3, NA)), "channel a has .* in row 3", class = "lngca_input_error")
expect_error(lngca(x, 2, "jb", 5), "must be named")
expect_error(lngca(x, alpha = c(0.1, 0.2)), "single value")
expect_error(lngca(x, backend = "cuda:9999"), class = "lngca_error")

# An interrupt ends the fit, and leaves the session usable.
if (.Platform$OS.type == "unix") {
  ending <- tryCatch(
    withCallingHandlers(
      lngca(x, 2, estimator = "max", tolerance = 0, max_iterations = 2e9, verbose = TRUE),
      message = function(stage) {
        tools::pskill(Sys.getpid(), tools::SIGINT)
        invokeRestart("muffleMessage")
      }
    ),
    interrupt = function(condition) "interrupted"
  )
  expect_identical(ending, "interrupted")
  expect_identical(lngca(x)$unmixing, fit$unmixing)
}

# Columns that are not numbers are left out and named, or else named in the refusal.
expect_warning(flowers <- lngca(iris, 1), "left out Species \\(text\\)")
expect_identical(names(flowers$mean), names(iris)[1:4])
expect_identical(predict(flowers, iris), flowers$sources)
expect_error(lngca(iris["Species"]), "not numbers: Species")

# A count comes with its evidence, and a given one measures the reproducibility on request.
expect_equal(lengths(fit[c("reproducibility", "p_values")]), rep(fit$components, 2),
  check.attributes = FALSE
)
expect_true(all(fit$reproducibility > 0.9) && all(fit$p_values < 0.01))
expect_true(fit$count_range[1] <= fit$components && fit$components <= fit$count_range[2])
expect_identical(summary(fit)$sources$p_value, fit$p_values)
expect_stdout(print(summary(fit)), "found again in both halves")
expect_stdout(print(fit), "<=0.05")
expect_identical(names(summary(flowers)$sources), c("source", "discrepancy", "stability"))
expect_equal(length(lngca(x, 1, reproducibility = TRUE)$reproducibility), 1)
grDevices::pdf(NULL)
for (which in c("tests", "loadings", "densities")) {
  expect_identical(plot(fit, which), fit)
}
expect_identical(graphics::par("mfrow"), c(1L, 1L))
expect_error(plot(flowers, "tests"), "has no tests")
grDevices::dev.off()
