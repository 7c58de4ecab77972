lngca <- function(x, components = "auto", discrepancy = "gpois", ..., rate = NULL, start = NULL,
                  seed = 1, verbose = FALSE) {
  options <- list(components = components, discrepancy = discrepancy, rate = rate, seed = seed, ...)
  if (stats::is.ts(x) && is.null(rate)) {
    options <- as_series(options, stats::frequency(x))
  }
  text <- text_columns(x)
  if (length(text) > 0 && length(text) < ncol(x)) {
    caution("left out ", toString(paste(names(x)[text], "(text)")), code = "channels-left-out")
    x <- as.data.frame(x)[-text]
  }
  x <- as_samples(x, "x")
  if (!is.null(start)) {
    start <- t(as_samples(start, "start"))
  }
  outcome <- run_fit(x, options, start = start, verbose = verbose)
  fit <- fit_of(outcome, result_of(outcome), colnames(x))
  fit$set_aside <- set_aside_of(outcome)
  fit$call <- match.call()
  fit$timing <- list(rate = options[["rate"]], epoch_length = options[["epoch_length"]])
  fit$sources <- sources_of(fit, x)
  for (note in fit$notes) {
    message("lngca: ", note)
  }
  fit
}

# A ts counts its samples in any unit of time, often a year. So its frequency is no rate in hertz,
# and serves only as the scale of a cutoff that the user gives.
as_series <- function(options, frequency) {
  if (!is.null(options[["highpass"]]) && !options[["highpass"]] %in% c("auto", "none")) {
    options[["rate"]] <- frequency
  } else if (is.null(options[["null"]]) && !isTRUE(options[["as_published"]])) {
    options[["null"]] <- "spectral"
  }
  options
}

# Returns the fields that a new fit and a loaded one have alike.
fit_of <- function(outcome, result, names) {
  rank <- rJava::.jcall(outcome, "I", "rank")
  mean <- numbers(outcome, "mean")
  model <- rJava::.jcall(result, "Lorg/lngca/LngcaModel;", "model")
  fit <- structure(list(
    components = rJava::.jcall(model, "I", "components"),
    rank = rank,
    mean = stats::setNames(mean, names),
    unmixing = matrix_of(outcome, "unmixing", length(mean)),
    mixing = matrix_of(outcome, "mixing", rank),
    discrepancies = numbers(result, "discrepancies"),
    stability = numbers(result, "stability"),
    tests = tests_of(outcome),
    converged = rJava::.jcall(result, "Z", "converged"),
    iterations = rJava::.jcall(result, "I", "iterations"),
    warnings = message_field(outcome, "warnings", "text"),
    notes = message_field(outcome, "notes", "text"),
    highpass = cutoffs(rJava::.jcall(outcome, "D", "highpass")),
    backend = rJava::.jcall(result, "S", "backend"),
    warning_codes = message_field(outcome, "warnings", "code"),
    suggestions = suggestions_of(outcome),
    description = rJava::.jcall(outcome, "S", "description")
  ), class = "lngca")
  trust <- rJava::.jcall(outcome, "Lorg/lngca/bindings/internal/HostTrust;", "trust")
  fit$reproducibility <- numbers(result, "reproducibility")
  fit$single_events <- rJava::.jcall(trust, "[I", "singleEvents")
  fit$p_values <- numbers(trust, "pValues")
  fit$p_value_kinds <- rJava::.jcall(trust, "[S", "pValueKinds")
  fit$count_range <- rJava::.jcall(trust, "[I", "countRange")
  fit$words <- list(
    trust = rJava::.jcall(trust, "[S", "sentences"),
    p_values = rJava::.jcall(trust, "[S", "pValueTexts")
  )
  colnames(fit$unmixing) <- rownames(fit$mixing) <- names
  fit
}

suggestions_of <- function(outcome) {
  texts <- matrix(rJava::.jcall(outcome, "[S", "suggestions"), nrow = 3)
  data.frame(source = as.integer(texts[1, ]), kind = texts[2, ], evidence = texts[3, ])
}

tests_of <- function(outcome) {
  tests <- as.data.frame(matrix_of(outcome, "tests", 7))
  names(tests) <- c("k", "statistic", "critical_value", "p_value", "level", "resamples", "rejected")
  tests$rejected <- tests$rejected == 1
  tests
}

set_aside_of <- function(outcome) {
  values <- matrix_of(outcome, "setAside", 3)
  data.frame(
    kind = rJava::.jcall(outcome, "[S", "setAsideKinds"), count = values[, 1],
    components = values[, 2], highpass = cutoffs(values[, 3])
  )
}

# Java gives NaN for no filter.
cutoffs <- function(hertz) {
  replace(hertz, is.nan(hertz), NA)
}

sources_of <- function(fit, x) {
  centred <- centre(matrix(x, nrow(x), dimnames = dimnames(x)), fit$mean)
  tcrossprod(centred, fit$unmixing[seq_len(fit$components), , drop = FALSE])
}

predict.lngca <- function(object, newdata, ...) {
  chkDots(...)
  if (missing(newdata)) {
    return(object$sources)
  }
  sources_of(object, matching_samples(object, newdata, "newdata"))
}

# Returns a matrix with the fit's columns, matched by name if both sides have names.
matching_samples <- function(fit, x, name) {
  wanted <- names(fit$mean)
  if (!is.null(wanted) && !is.null(colnames(x)) && !identical(wanted, colnames(x))) {
    if (anyDuplicated(wanted) || !all(wanted %in% colnames(x))) {
      refuse(name, " must have the columns ", toString(wanted))
    }
    x <- x[, wanted, drop = FALSE]
  }
  x <- as_samples(x, name)
  if (ncol(x) != length(fit$mean)) {
    refuse(name, " has ", ncol(x), " columns, but the fit has ", length(fit$mean))
  }
  x
}
