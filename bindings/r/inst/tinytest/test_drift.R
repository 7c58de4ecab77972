source("mixture.R", local = TRUE)

x[, 1] <- x[, 1] + 30 * sin(seq_len(nrow(x)) / 400)
count <- function(...) suppressWarnings(lngca(x, rate = 100, alpha = 0.01, starts = 2, ...))

expect_message(fit <- count(), "high-passed at 1 Hz")
expect_equal(c(fit$components, fit$highpass), c(2, 1))
expect_equal(
  fit$set_aside, data.frame(kind = "drift", count = 1, components = 3, highpass = NA_real_)
)
expect_stdout(print(fit), "Note: slow drift")
expect_true(any(grepl("leaves out a slow drift", fit$notes)))

unfiltered <- count(highpass = "none")
expect_true(is.na(unfiltered$highpass))
expect_false(any(grepl("high-passed", unfiltered$notes)))
