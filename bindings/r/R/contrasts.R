# Each contrast gives G and its first two derivatives at every sample.

# nolint start: object_name_linter. The names are those of the functions that these stand in for.
G0 <- function(s, a = 1) {
  if (!isTRUE(a == 1)) {
    caution("a has no effect on G0", options = "a")
  }
  square <- s * s
  list(Gs = square * square / 4, gs = square * s, gps = 3 * square)
}

G1 <- function(s, a = 1) {
  # In this form, log cosh does not overflow at an outlier.
  distance <- abs(a * s)
  slope <- tanh(a * s)
  list(Gs = (distance + log1p(expm1(-2 * distance) / 2)) / a, gs = slope, gps = a - a * slope^2)
}

GPois <- function(x, df = 6, B = 500, order = 1, widen = 1.2, density.return = FALSE, ...) {
  # nolint end
  for (name in argument_names(list(...))) {
    ignore_for_gam(name)
  }
  x <- as.vector(scale(as_samples(x, "x")))
  if (!all(is.finite(x))) {
    refuse("x must be finite, and not constant")
  }
  check_gpois(length(x), df, B, order, widen, density.return)
  centres <- bin_centres(x, B, order, widen)
  log_ratios <- fit_log_ratios(x, df, centres)
  tilt <- stats::splinefun(centres, log_ratios + log_gaussian_mass(centres), method = "natural")
  values <- list(Gs = tilt(x), gs = tilt(x, deriv = 1), gps = tilt(x, deriv = 2))
  if (density.return) {
    heights <- exp(stats::dnorm(centres, log = TRUE) + log_ratios)
    values$density <- list(x = centres, y = length(x) * heights / sum(heights))
  }
  values
}

ignore_for_gam <- function(name) {
  caution(name, " has no effect: lngca fits the spline without the package gam", options = name)
}

argument_names <- function(arguments) {
  if (sum(nzchar(names(arguments))) < length(arguments)) {
    refuse("each further argument must be named")
  }
  as.character(names(arguments))
}

check_gpois <- function(samples, df, bins, order, widen, density) {
  check_number(df, "df", 2, 24)
  check_number(bins, "B", 50, 10000, whole = TRUE)
  check_number(order, "order", 1, max(1, samples %/% 2), whole = TRUE)
  check_number(widen, "widen", 0, 10)
  if (!is.atomic(density) || length(density) != 1 || is.na(as.logical(density))) {
    refuse("density.return must be TRUE or FALSE")
  }
}

check_number <- function(value, name, least, most, whole = FALSE) {
  fits <- is.numeric(value) && isTRUE(value >= least & value <= most & (!whole | value %% 1 == 0))
  if (!fits) {
    kind <- if (whole) "a whole number" else "a number"
    text <- paste(name, "must be", kind, "from", least, "to", format(most, scientific = FALSE))
    fail(text, "lngca_input_error", "bad-option", name)
  }
}

bin_centres <- function(x, bins, order, widen) {
  ranks <- c(order, length(x) + 1 - order)
  ends <- sort(x, partial = ranks)[ranks]
  if (diff(ends) < 1e-5) {
    refuse("order = ", order, " leaves only samples of one value; lower it")
  }
  mean(ends) + max(widen, 1) * diff(ends) * seq(-0.5, 0.5, length.out = bins)
}

# The original's G compares the density with a Gaussian that is cut off where the bins end, which
# adds this to lngca's g.
log_gaussian_mass <- function(centres) {
  log(sum(stats::dnorm(centres)) * (centres[2] - centres[1]))
}

# Returns the log ratio of the fitted density to the Gaussian at each centre.
fit_log_ratios <- function(x, df, centres) {
  start_jvm()
  density <- rJava::.jcall(
    "org/lngca/SourceDensity", "Lorg/lngca/SourceDensity;", "fit",
    rJava::.jarray(x), as.double(df), length(centres), centres[1], centres[length(centres)]
  )
  numbers(density, "logRatios")
}
