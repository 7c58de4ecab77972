# Returns what ProDenICA needs of a contrast, given its settings and the number of samples:
#   name, evaluate  its name, and its function with the settings filled in
#   options         the nearest discrepancy that the Java solver has
#   discrepancy     NULL if that is the contrast itself; otherwise the fit must be refined, and this
#                   gives a source's discrepancy
#   negentropy      gives the mean of G from a source and its discrepancy
#   density         gives a source's density, or NULL
plan_contrast <- function(name, given, samples) {
  settings <- contrast_settings(name, given)
  evaluate <- function(s) do.call(known_contrasts()[[name]], c(list(s), settings))
  shared <- list(
    name = name, evaluate = evaluate, density = function(s) NULL,
    negentropy = function(s, discrepancy) mean(evaluate(s)$Gs)
  )
  own <- switch(name,
    G1 = list(options = list(discrepancy = "logcosh", logcosh_alpha = settings$a)),
    G0 = plan_kurtosis(evaluate),
    GPois = plan_gpois(evaluate, settings, samples)
  )
  replace(shared, names(own), own)
}

plan_kurtosis <- function(evaluate) {
  # This warns of a needless setting once, and not at every step.
  evaluate(0)
  list(
    evaluate = G0, options = list(discrepancy = "kurt"),
    discrepancy = function(s) (mean(s^4) - 3)^2,
    negentropy = function(s, discrepancy) mean(G0(s)$Gs)
  )
}

plan_gpois <- function(evaluate, settings, samples) {
  do.call(check_gpois, unname(c(samples, settings)))
  offset <- function(s) {
    log_gaussian_mass(bin_centres(as.vector(scale(s)), settings$B, settings$order, settings$widen))
  }
  in_java <- settings$order == 1 && settings$widen == 1.2
  list(
    options = list(discrepancy = "gpois", df = settings$df, bins = settings$B),
    discrepancy = if (!in_java) function(s) mean(evaluate(s)$Gs) - offset(s),
    negentropy = function(s, discrepancy) discrepancy + offset(s),
    density = function(s) if (settings$density.return) evaluate(s)$density
  )
}
