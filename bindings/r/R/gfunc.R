# Finds out which contrast a call of ProDenICA asks for, and with which settings.

known_contrasts <- function() {
  list(GPois = GPois, G1 = G1, G0 = G0)
}

# Returns "GPois", "G1" or "G0". `value` is the argument Gfunc, not yet evaluated, and `written`
# is its expression. A function that is named need not exist, nor its package be installed.
contrast_name <- function(written, value) {
  spelled <- spelled_contrast(written)
  if (!is.null(spelled) && !is.name(written)) {
    return(spelled)
  }
  value <- tryCatch(value, error = identity)
  found <- if (is.function(value)) computed_contrast(value) else spelled_contrast(value)
  if (!is.null(found)) {
    return(found)
  }
  if (is.null(spelled)) {
    refuse(
      "Gfunc must be GPois, G1 or G0, as the function or as a string such as \"G1\"",
      if (is.function(value)) "; pass one of those itself, and its settings as further arguments",
      if (inherits(value, "error")) paste0("; ", conditionMessage(value))
    )
  }
  if (is.function(value)) {
    caution(
      "your own function ", spelled, " has no effect: lngca::", spelled, " is used in its place",
      options = "Gfunc"
    )
  }
  spelled
}

# Returns the contrast that a string or an expression names, or NULL.
spelled_contrast <- function(name) {
  text <- if (is.language(name)) deparse1(name) else if (is.character(name)) name
  text <- sub("^(ProDenICA|lngca):::?", "", text)
  if (length(text) == 1 && text %in% names(known_contrasts())) text
}

# Returns the contrast whose values a function gives for a skewed sample, or NULL.
computed_contrast <- function(candidate) {
  probe <- as.vector(scale(stats::qgamma(stats::ppoints(400), shape = 4)))
  values_of <- function(contrast) {
    values <- contrast(probe)
    cbind(as.double(values[["Gs"]]), as.double(values[["gs"]]))
  }
  found <- tryCatch(suppressWarnings(values_of(candidate)), error = function(error) NULL)
  if (!identical(dim(found), c(length(probe), 2L))) {
    return(NULL)
  }
  gives <- function(contrast, tolerance) {
    expected <- values_of(contrast)
    isTRUE(all(colSums(abs(found - expected)) <= tolerance * colSums(abs(expected))))
  }
  if (gives(G1, 1e-8)) {
    return("G1")
  }
  if (gives(G0, 1e-8)) {
    return("G0")
  }
  # Splines agree only roughly, so the values alone would not tell one df from the next.
  defaults <- default_settings(GPois)
  same_defaults <- identical(defaults, as.list(formals(candidate))[names(defaults)])
  if (gives(GPois, if (same_defaults) 0.1 else 1e-8)) "GPois"
}

default_settings <- function(contrast) {
  arguments <- as.list(formals(contrast))[-1]
  arguments[names(arguments) != "..."]
}

# Returns all of a contrast's settings. As in any call, a name may be cut short.
contrast_settings <- function(name, given) {
  settings <- default_settings(known_contrasts()[[name]])
  given <- Filter(Negate(is.null), given)
  written <- argument_names(given)
  for_gam <- name == "GPois" & written %in% c("control", "epsilon", "bf.epsilon", "bf.maxit")
  for (each in written[for_gam]) {
    ignore_for_gam(each)
  }
  places <- pmatch(written[!for_gam], names(settings))
  if (anyNA(places)) {
    refuse(
      name, " cannot take ", toString(written[!for_gam][is.na(places)]),
      "; its further arguments are, once each: ", toString(names(settings))
    )
  }
  settings[places] <- given[!for_gam]
  settings
}
