# nolint start: object_name_linter. The names are those of the function that this stands in for.
ProDenICA <- function(x, k = ncol(x), W0 = NULL, whiten = FALSE, maxit = 20, thresh = 1e-07,
                      restarts = 0, trace = FALSE, Gfunc = "GPois", eps.rank = 1e-07, ...) {
  # nolint end
  x <- as_samples(x, "x")
  start <- if (!is.null(W0)) as_samples(W0, "W0")
  if (!is.null(start) && !missing(k) && k != ncol(start)) {
    refuse("k is ", k, ", but W0 has ", ncol(start), " columns")
  }
  contrast <- plan_contrast(contrast_name(substitute(Gfunc), Gfunc), list(...), nrow(x))
  options <- c(
    list(
      components = if (is.null(start)) k else ncol(start), estimator = "max",
      starts = restarts + 1, max_iterations = maxit, tolerance = thresh, seed = draw_seed(),
      pca = rank_above(eps.rank, x, whiten)
    ),
    contrast$options
  )
  fit <- separate(x, options, contrast, start, whiten, trace)
  sources <- seq_len(ncol(fit$s))
  negentropies <- vapply(sources, function(j) {
    contrast$negentropy(fit$s[, j], fit$discrepancies[j])
  }, 0)
  if (trace) {
    trace_fit(fit, contrast$name, negentropies)
  }
  structure(list(
    W = fit$W, negentropy = mean(negentropies), s = fit$s, whitener = fit$whitener,
    call = match.call(), density = lapply(sources, function(j) contrast$density(fit$s[, j]))
  ), class = "ProDenICA")
}

# Returns how many principal components eps.rank keeps, or NULL to leave the rank to lngca.
rank_above <- function(share, x, whiten) {
  check_number(share, "eps.rank", 0, 1)
  # The fit itself reports data that is not finite.
  if (share == 1e-07 || !all(is.finite(x))) {
    return(NULL)
  }
  if (!whiten) {
    caution("eps.rank has no effect unless whiten = TRUE", options = "eps.rank")
    return(NULL)
  }
  singular <- svd(centre(x, colMeans(x)), 0, 0)$d
  kept <- max(1, sum(singular > share * singular[1]))
  if (kept < ncol(x)) kept
}

# Returns W, s and whitener, the sources' discrepancies, the steps and whether they converged.
separate <- function(x, options, contrast, start, whiten, trace) {
  arguments <- c(
    components = "k", starts = "restarts", max_iterations = "maxit", tolerance = "thresh",
    df = "df", bins = "B", logcosh_alpha = "a"
  )
  refined <- !is.null(contrast$discrepancy)
  outcome <- withCallingHandlers(
    run_fit(x, options, arguments, start, white_start = whiten, verbose = trace),
    lngca_warning = function(warning) {
      # A fit that only starts the refinement need not converge.
      if (refined && warning$code == "not-converged") invokeRestart("muffleWarning")
    }
  )
  result <- result_of(outcome)
  k <- rJava::.jcall(result, "I", "components")
  centred <- centre(x, numbers(outcome, "mean"))
  unmixing <- matrix_of(outcome, "unmixing", ncol(x))
  fit <- list(
    turn = diag(1, nrow(unmixing), k), discrepancies = numbers(result, "discrepancies")[seq_len(k)],
    steps = rJava::.jcall(result, "I", "iterations"),
    converged = rJava::.jcall(result, "Z", "converged")
  )
  if (refined && k > 0) {
    white <- tcrossprod(centred, unmixing)
    last <- refine(white, k, contrast$evaluate, options$max_iterations, options$tolerance)
    discrepancies <- apply(white %*% last$turn, 2, contrast$discrepancy)
    falling <- order(-discrepancies)
    fit <- list(
      turn = last$turn[, falling, drop = FALSE], discrepancies = discrepancies[falling],
      steps = fit$steps + last$steps, converged = last$converged
    )
  }
  directions <- if (whiten) matrix_of(outcome, "rotation", nrow(unmixing)) else unmixing
  c(fit, list(
    W = crossprod(directions, fit$turn),
    s = tcrossprod(centred, crossprod(fit$turn, unmixing)),
    whitener = if (whiten) t(matrix_of(outcome, "whitening", ncol(x)))
  ))
}

trace_fit <- function(fit, name, negentropies) {
  cat(sprintf(
    "%s %s %d %s: negentropy %.6g\n", name,
    if (fit$converged) "converged in" else "did not converge in",
    fit$steps, ngettext(fit$steps, "iteration", "iterations"), mean(negentropies)
  ))
  cat(sprintf("  source %d: %.6g\n", seq_along(negentropies), negentropies), sep = "")
}
