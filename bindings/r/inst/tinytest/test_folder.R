source("mixture.R", local = TRUE)

fit <- lngca(x, discrepancy = "jb")
place <- tempfile()
dir.create(place)
home <- setwd(place)
page <- function(file) paste(readLines(file, encoding = "UTF-8"), collapse = "\n")

# A fit that was stored by R saves a folder, which loads as the same fit.
report <- save_result(unserialize(serialize(fit, NULL)), "r", x[, 4:1], format = "npy")
expect_true(grepl("The test finds 2 non-Gaussian sources among 4", page(report)))
loaded <- load_result(file.path(place, "r"))
same <- c("components", "rank", "mean", "unmixing", "mixing", "tests", "stability", "backend")
expect_identical(loaded[same], fit[same])
expect_equal(loaded$sources, fit$sources)
expect_equal(predict(loaded, x[1:3, ]), fit$sources[1:3, ])
save_result(loaded, "again", x, format = "npy")
expect_identical(page("again/result.json"), page("r/result.json"))

expect_error(save_result(fit, "r", x), "overwrite replaces it", class = "lngca_input_error")
expect_true(grepl("second", page(save_result(fit, "r", x, "second", overwrite = TRUE))))
expect_error(save_result(fit, "other", 100 * x), "not the data that was fitted")
expect_error(load_result("missing"), "not a result folder", class = "lngca_input_error")
expect_identical(list.files(all.files = TRUE, no.. = TRUE), c("again", "r"))

save_result(lngca(unname(x), 0), "none", unname(x))
expect_equal(dim(load_result("none")$sources), c(2000, 0))

# The suggestions are in the fit, its print-out and its folder.
hum <- x
hum[, 1] <- hum[, 1] + 5 * sin(2 * pi * 50 * seq_len(nrow(x)) / 250)
humming <- suppressWarnings(lngca(hum, 3, rate = 250))
expect_identical(humming$suggestions$kind, "hum")
expect_stdout(print(humming), "Suggested for source .: hum")
save_result(humming, "hum", hum)
expect_identical(load_result("hum")$suggestions, humming$suggestions)
expect_equal(nrow(fit$suggestions), 0)

setwd(home)
unlink(place, recursive = TRUE)

# The bar is redrawn ten times a second, and these starts cannot end early.
shown <- function(x, wish) {
  Sys.setenv(LNGCA_PROGRESS = wish)
  on.exit(Sys.unsetenv("LNGCA_PROGRESS"))
  paste(collapse = "", utils::capture.output(type = "message", invisible(suppressWarnings(
    lngca(x, 2, estimator = "max", starts = 100, tolerance = 0, max_iterations = 100, threads = 1)
  ))))
}
expect_true(grepl("\\[#*-*\\] estimating: \\d+/100, up to \\S+ left", shown(x, "1")))
expect_identical(shown(x, "0"), "")
