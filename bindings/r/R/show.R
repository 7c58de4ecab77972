# Prints and draws a fit. One that an earlier version saved lacks some fields, which are left out.

print.lngca <- function(x, digits = 3, ...) {
  chkDots(...)
  print_count(x, digits)
  if (x$components > 0) {
    cat("Discrepancies:", signif(x$discrepancies[seq_len(x$components)], digits), fill = TRUE)
  }
  print_remarks(x)
  invisible(x)
}

print_count <- function(x, digits) {
  cat(sprintf(
    "%s %d non-Gaussian %s among %d components.\n", if (nrow(x$tests)) "Found" else "Extracted",
    x$components, ngettext(x$components, "source", "sources"), x$rank
  ))
  writeLines(as.character(x$words$trust))
  if (nrow(x$tests)) {
    tests <- x$tests[order(x$tests$k), ]
    floor <- tests$p_value * tests$resamples < 1
    tests$p_value <- paste0(
      ifelse(floor, "<=", ""), signif(ifelse(floor, 1 / (tests$resamples + 1), tests$p_value), 2)
    )
    print(tests, digits = digits, row.names = FALSE)
  }
}

print_remarks <- function(x) {
  writeLines(strwrap(exdent = 2, sprintf(
    "Suggested for source %d: %s. %s",
    x$suggestions$source, x$suggestions$kind, x$suggestions$evidence
  )))
  writeLines(strwrap(sprintf("Warning: %s", x$warnings), exdent = 2))
  writeLines(strwrap(sprintf("Note: %s", x$notes), exdent = 2))
}

summary.lngca <- function(object, ...) {
  chkDots(...)
  sources <- seq_len(object$components)
  columns <- list(
    discrepancy = object$discrepancies[sources],
    p_value = object[["p_values"]],
    reproducibility = object$reproducibility,
    stability = if (length(object$reproducibility) == 0) object$stability
  )
  table <- do.call(data.frame, c(list(source = sources), Filter(length, columns)))
  structure(list(fit = object, sources = table), class = "summary.lngca")
}

print.summary.lngca <- function(x, digits = 3, ...) {
  chkDots(...)
  print_count(x$fit, digits)
  table <- x$sources
  if (!is.null(table$p_value)) {
    table$p_value <- sub("\u2264", "<=", x$fit$words$p_values)
  }
  if (nrow(table)) {
    cat("\n")
    print(table, digits = digits, row.names = FALSE)
  }
  if ("extrapolated" %in% x$fit$p_value_kinds) {
    cat("* Extrapolated beyond the resamples.\n")
  }
  print_remarks(x$fit)
  invisible(x)
}

plot.lngca <- function(x, which = c("discrepancies", "sources", "tests", "loadings", "densities"),
                       sources = seq_len(min(x$components, 10)), main = "", ...) {
  which <- match.arg(which)
  if (which %in% c("sources", "loadings", "densities") &&
        (length(sources) == 0 || !all(sources %in% seq_len(x$components)))) {
    refuse("the fit has ", x$components, " sources to choose from")
  }
  switch(which,
    discrepancies = plot_discrepancies(x, main, ...),
    tests = plot_tests(x, main, ...),
    sources = graphics::plot(
      stats::ts(x$sources[, sources, drop = FALSE], names = paste("Source", sources)),
      xlab = "Sample", main = main, ...
    ),
    loadings = in_panels(sources, main, function(j, title) {
      graphics::barplot(x$mixing[, j], main = title, ylab = "Loading", las = 2, ...)
    }),
    densities = in_panels(sources, main, function(j, title) {
      plot_density(x$sources[, j], title, ...)
    })
  )
  invisible(x)
}

plot_discrepancies <- function(x, main, ...) {
  is_source <- seq_len(x$rank) <= x$components
  graphics::plot(
    x$discrepancies,
    pch = ifelse(is_source, 19, 1), xlab = "Component", ylab = "Discrepancy", main = main, ...
  )
  graphics::legend("topright", c("source", "not counted"), pch = c(19, 1), bty = "n")
}

plot_tests <- function(x, main, ...) {
  tests <- x$tests
  if (nrow(tests) == 0) {
    refuse("the count of this fit was given, so it has no tests")
  }
  graphics::matplot(
    tests$k, cbind(tests$statistic, tests$critical_value),
    pch = c(19, 3), col = 1, xlab = "At least k sources", ylab = "Discrepancy", main = main, ...
  )
  graphics::legend("topright", c("statistic", "critical value"), pch = c(19, 3), bty = "n")
}

# The dashed line is the Gaussian of the same mean and variance.
plot_density <- function(values, title, ...) {
  bins <- graphics::hist(values, breaks = ceiling(2 * length(values)^(1 / 3)), plot = FALSE)
  places <- seq(min(bins$breaks), max(bins$breaks), length.out = 200)
  gaussian <- stats::dnorm(places, mean(values), stats::sd(values))
  graphics::plot(
    bins,
    freq = FALSE, ylim = c(0, max(bins$density, gaussian)), main = title, xlab = "Value", ...
  )
  graphics::lines(places, gaussian, lty = 2)
}

in_panels <- function(sources, main, draw) {
  before <- graphics::par(mfrow = grDevices::n2mfrow(length(sources)), mar = c(4, 4, 2, 1))
  on.exit(graphics::par(before))
  for (j in sources) {
    draw(j, trimws(paste(main, "Source", j)))
  }
}
